# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig6.1"
columns = 2
rows = 1
panel_width = 520
panel_height = 320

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
-2.5 0 1 0
END
$d2 << END
-1.5 0 1 0
END
$d3 << END
-0.5 0 1 0
END
$d4 << END
0.5 0 1 0
END
$d5 << END
1.5 0 1 0
END
$d6 << END
-2.5 0 0.28
END
$d7 << END
-1.5 0 0.28
END
$d8 << END
-0.5 0 0.28
END
$d9 << END
0.5 0 0.28
END
$d10 << END
1.5 0 0.28
END
$d11 << END
2.5 0 0.28
END
set title "graph" noenhanced
set xlabel "" noenhanced
set xrange [-3.2:3.2]
set xtics 2
set ylabel "" noenhanced
set yrange [-1.7:1.7]
set ytics 0.5
unit = unit_length(6.4, 3.4, 40)
set label "1" at -2.5,0 center front noenhanced font ",12.1" offset 0,0
set label "2" at -1.5,0 center front noenhanced font ",12.1" offset 0,0
set label "3" at -0.5,0 center front noenhanced font ",12.1" offset 0,0
set label "4" at 0.5,0 center front noenhanced font ",12.1" offset 0,0
set label "5" at 1.5,0 center front noenhanced font ",12.1" offset 0,0
set label "6" at 2.5,0 center front noenhanced font ",12.1" offset 0,0
unset key
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d2 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d3 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d4 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d5 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d6 u 1:2:3 w circles fc rgb "#a8d3f0" fs transparent solid 1 noborder notitle, \
     $d7 u 1:2:3 w circles fc rgb "#a8d3f0" fs transparent solid 1 noborder notitle, \
     $d8 u 1:2:3 w circles fc rgb "#a8d3f0" fs transparent solid 1 noborder notitle, \
     $d9 u 1:2:3 w circles fc rgb "#a8d3f0" fs transparent solid 1 noborder notitle, \
     $d10 u 1:2:3 w circles fc rgb "#a8d3f0" fs transparent solid 1 noborder notitle, \
     $d11 u 1:2:3 w circles fc rgb "#a8d3f0" fs transparent solid 1 noborder notitle

eval fresh_panel
$d1 << END
-2.48 0 1.24 0
END
$d2 << END
-1.24 0 1.24 0
END
$d3 << END
0 0 1.24 0
END
$d4 << END
1.24 0 1.24 0
END
$d5 << END
-2.48 0 0.4588
END
$d6 << END
-1.24 0 0.4588
END
$d7 << END
0 0 0.4588
END
$d8 << END
1.24 0 0.4588
END
$d9 << END
2.48 0 0.4588
END
set title "junction tree of width 1" noenhanced
set xlabel "" noenhanced
set xrange [-3.2:3.2]
set xtics 2
set ylabel "" noenhanced
set yrange [-1.7:1.7]
set ytics 0.5
unit = unit_length(6.4, 3.4, 40)
set label "1, 2" at -2.48,0 center front noenhanced font ",12.1" offset 0,0
set label "2, 3" at -1.24,0 center front noenhanced font ",12.1" offset 0,0
set label "3, 4" at 0,0 center front noenhanced font ",12.1" offset 0,0
set label "4, 5" at 1.24,0 center front noenhanced font ",12.1" offset 0,0
set label "5, 6" at 2.48,0 center front noenhanced font ",12.1" offset 0,0
unset key
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d2 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d3 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d4 u 1:2:3:4 w vectors nohead lc rgb "#00444444" dt solid lw 1.8 notitle, \
     $d5 u 1:2:3 w circles fc rgb "#f7d99b" fs transparent solid 1 noborder notitle, \
     $d6 u 1:2:3 w circles fc rgb "#f7d99b" fs transparent solid 1 noborder notitle, \
     $d7 u 1:2:3 w circles fc rgb "#f7d99b" fs transparent solid 1 noborder notitle, \
     $d8 u 1:2:3 w circles fc rgb "#f7d99b" fs transparent solid 1 noborder notitle, \
     $d9 u 1:2:3 w circles fc rgb "#f7d99b" fs transparent solid 1 noborder notitle
unset multiplot
unset output
