# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig7.2"
columns = 2
rows = 1
panel_width = 480
panel_height = 480

# The look of every figure. otbench copies this file into each script that it writes.
format = ARGC > 0 ? ARG1 : "svg"
width = columns*panel_width
height = rows*panel_height

# symbol_radius is that of a round symbol of size 1, in the pixels of `width`.
if (format eq "png") {
    symbol_radius = 3.3
    set terminal pngcairo enhanced size 2*width,2*height font "DejaVu Sans,11" \
        fontscale 1.5 linewidth 2 dashlength 2.5 pointscale 2.2 background "white"
}
if (format eq "pdf") {
    symbol_radius = 4.0
    set terminal pdfcairo enhanced size width/96.0,height/96.0 font "DejaVu Sans,11" fontscale 0.4
}
if (format eq "svg") {
    symbol_radius = 4.5
    set terminal svg enhanced size width,height font "DejaVu Sans,11" fontscale 1.1 background "white"
}
set output name.".".format
set encoding utf8
set palette defined (0 "#ffffff", 0.15 "#c6dbef", 0.5 "#3182bd", 1 "#08204a")
set cbrange [0:255]
unset colorbox
set errorbars 0.6
set grid lt 1 lc rgb "#ebebeb" lw 0.6
set title font ",12"

# About how many pixels a unit of x takes, given the axes' spans (0 for a free y) and their margin.
lesser(a, b) = a < b ? a : b
unit_length(x, y, margin) = lesser(1.0*(panel_width - margin)/x, y > 0 ? 1.0*(panel_height - margin)/y : 1e300)

fresh_panel = 'unset label; unset logscale; set size noratio; set bmargin; ' \
    .'set border 3 lc rgb "#555555"; ' \
    .'set xtics out nomirror norotate center enhanced scale 0.7,0.35 textcolor rgb "#222222"; ' \
    .'set ytics out nomirror enhanced scale 0.7,0.35 textcolor rgb "#222222"; ' \
    .'set format "%.8g"; set grid xtics ytics back; set key default; ' \
    .'set key Left reverse noenhanced samplen 3 spacing 1.1 font ",10"'

set multiplot layout rows,columns

eval fresh_panel
$d1 << END
0 0
0.2960294118 0
0.3615317919 0.3181544178
0.3362041885 0.3516230366
0 0.3911764706
0 0
END
$d2 << END
0.2960294118 0
0.70921875 0
0.626116194 0.2954757548
0.3615317919 0.3181544178
0.2960294118 0
END
$d3 << END
0.70921875 0
1 0
1 0.3615151515
0.7229576817 0.4034912603
0.626116194 0.2954757548
0.70921875 0
END
$d4 << END
0 0.3911764706
0.3362041885 0.3516230366
0.38890625 0.641484375
0.2973563218 0.7238793103
0 0.668125
0 0.3911764706
END
$d5 << END
0.3362041885 0.3516230366
0.3615317919 0.3181544178
0.626116194 0.2954757548
0.7229576817 0.4034912603
0.6723426573 0.6493356643
0.6303553299 0.6817258883
0.38890625 0.641484375
0.3362041885 0.3516230366
END
$d6 << END
0.7229576817 0.4034912603
1 0.3615151515
1 0.73125
0.6723426573 0.6493356643
0.7229576817 0.4034912603
END
$d7 << END
0 0.668125
0.2973563218 0.7238793103
0.3140909091 1
0 1
0 0.668125
END
$d8 << END
0.2973563218 0.7238793103
0.38890625 0.641484375
0.6303553299 0.6817258883
0.64 1
0.3140909091 1
0.2973563218 0.7238793103
END
$d9 << END
0.6303553299 0.6817258883
0.6723426573 0.6493356643
1 0.73125
1 1
0.64 1
0.6303553299 0.6817258883
END
$d10 << END
0.16 0.2
0.5 0.13
0.82 0.22
0.2 0.54
0.53 0.48
0.87 0.55
0.14 0.86
0.47 0.84
0.8 0.83
END
set title "Zero weights: a Voronoi diagram" noenhanced
set xlabel "" noenhanced
set xrange [-0.01:1.01]
set xtics 0.2
set ylabel "" noenhanced
set yrange [-0.01:1.01]
set ytics 0.2
unit = unit_length(1.02, 1.02, 40)
set key top right
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d2 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d3 u 1:2 w filledcurves closed fc rgb "#009e73" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d4 u 1:2 w filledcurves closed fc rgb "#cc79a7" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d5 u 1:2 w filledcurves closed fc rgb "#e69f00" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d6 u 1:2 w filledcurves closed fc rgb "#56b4e9" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d7 u 1:2 w filledcurves closed fc rgb "#000000" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d8 u 1:2 w filledcurves closed fc rgb "#882255" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d9 u 1:2 w filledcurves closed fc rgb "#332288" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d10 u 1:2 w points lc rgb "#00444444" dt solid pt 7 ps 0.8 notitle

eval fresh_panel
$d1 << END
0 0
0.3235294118 0
0.3721676301 0.2362427746
0.2578446771 0.3873123909
0 0.4176470588
0 0
END
$d2 << END
0.3235294118 0
0.69796875 0
0.6379322964 0.213462946
0.3721676301 0.2362427746
0.3235294118 0
END
$d3 << END
0.69796875 0
1 0
1 0.3724242424
0.8067065317 0.4017111316
0.6379322964 0.213462946
0.69796875 0
END
$d4 << END
0 0.4176470588
0.2578446771 0.3873123909
0.3157552083 0.7058203125
0.308045977 0.7127586207
0 0.655
0 0.4176470588
END
$d5 << END
0.2578446771 0.3873123909
0.3721676301 0.2362427746
0.6379322964 0.213462946
0.8067065317 0.4017111316
0.7591958042 0.6324775225
0.6022292724 0.7535659898
0.3157552083 0.7058203125
0.2578446771 0.3873123909
END
$d6 << END
0.8067065317 0.4017111316
1 0.3724242424
1 0.6926785714
0.7591958042 0.6324775225
0.8067065317 0.4017111316
END
$d7 << END
0 0.655
0.308045977 0.7127586207
0.3254545455 1
0 1
0 0.655
END
$d8 << END
0.308045977 0.7127586207
0.3157552083 0.7058203125
0.6022292724 0.7535659898
0.6096969697 1
0.3254545455 1
0.308045977 0.7127586207
END
$d9 << END
0.6022292724 0.7535659898
0.7591958042 0.6324775225
1 0.6926785714
1 1
0.6096969697 1
0.6022292724 0.7535659898
END
$d10 << END
0.16 0.2 0.14
0.5 0.13 0.03
0.82 0.22 0.09
0.2 0.54 0.04
0.53 0.48 0.24
0.87 0.55 0.03
0.14 0.86 0.1
0.47 0.84 0.05
0.8 0.83 0.15
END
$d11 << END
0.16 0.2
0.5 0.13
0.82 0.22
0.2 0.54
0.53 0.48
0.87 0.55
0.14 0.86
0.47 0.84
0.8 0.83
END
set title "Weights: the squared radii" noenhanced
set xlabel "" noenhanced
set xrange [-0.01:1.01]
set xtics 0.2
set ylabel "" noenhanced
set yrange [-0.01:1.01]
set ytics 0.2
unit = unit_length(1.02, 1.02, 40)
set key top right
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d2 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d3 u 1:2 w filledcurves closed fc rgb "#009e73" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d4 u 1:2 w filledcurves closed fc rgb "#cc79a7" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d5 u 1:2 w filledcurves closed fc rgb "#e69f00" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d6 u 1:2 w filledcurves closed fc rgb "#56b4e9" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d7 u 1:2 w filledcurves closed fc rgb "#000000" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d8 u 1:2 w filledcurves closed fc rgb "#882255" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d9 u 1:2 w filledcurves closed fc rgb "#332288" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d10 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 0.25 noborder notitle, \
     $d11 u 1:2 w points lc rgb "#00444444" dt solid pt 7 ps 0.8 notitle
unset multiplot
unset output
