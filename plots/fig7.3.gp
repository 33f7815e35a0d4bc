# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig7.3"
columns = 2
rows = 2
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
0 0.5475
0.2761904762 0.6303571429
0.3583333333 1
0 1
0 0.5475
END
$d2 << END
0.2761904762 0.6303571429
1 0.0875
1 1
0.3583333333 1
0.2761904762 0.6303571429
END
$d3 << END
0 0
1 0
1 0.0875
0.2761904762 0.6303571429
0 0.5475
0 0
END
set title "Power diagram 1" noenhanced
set xlabel "" noenhanced
set xrange [-0.01:1.01]
set xtics 0.2
set ylabel "" noenhanced
set yrange [-0.01:1.01]
set ytics 0.2
unit = unit_length(1.02, 1.02, 40)
set label "1" at 0.1535208258,0.8035601304 center front noenhanced font ",13.2" offset 0,0
set label "2" at 0.7022148163,0.6529882683 center front noenhanced font ",13.2" offset 0,0
set label "3" at 0.3907258754,0.2449677438 center front noenhanced font ",13.2" offset 0,0
set key top right
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d2 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d3 u 1:2 w filledcurves closed fc rgb "#009e73" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle

eval fresh_panel
$d1 << END
0 0.202
0.6948993289 0.5841946309
0.746875 1
0 1
0 0.202
END
$d2 << END
0.6948993289 0.5841946309
1 0.4272857143
1 1
0.746875 1
0.6948993289 0.5841946309
END
$d3 << END
0 0.202
0 0
1 0
1 0.4272857143
0.6948993289 0.5841946309
0 0.202
END
set title "Power diagram 2" noenhanced
set xlabel "" noenhanced
set xrange [-0.01:1.01]
set xtics 0.2
set ylabel "" noenhanced
set yrange [-0.01:1.01]
set ytics 0.2
unit = unit_length(1.02, 1.02, 40)
set label "1" at 0.3210060926,0.6908889422 center front noenhanced font ",13.2" offset 0,0
set label "2" at 0.8665820374,0.7422572101 center front noenhanced font ",13.2" offset 0,0
set label "3" at 0.5610657288,0.2275053363 center front noenhanced font ",13.2" offset 0,0
set key top right
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d2 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d3 u 1:2 w filledcurves closed fc rgb "#009e73" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle

eval fresh_panel
$d1 << END
0 0.5421428571
0.4886363636 0.2629220779
1 0.6135714286
1 1
0 1
0 0.5421428571
END
$d2 << END
0 0
0.4886363636 0
0.4886363636 0.2629220779
0 0.5421428571
0 0
END
$d3 << END
0.4886363636 0
1 0
1 0.6135714286
0.4886363636 0.2629220779
0.4886363636 0
END
set title "Power diagram 3" noenhanced
set xlabel "" noenhanced
set xrange [-0.01:1.01]
set xtics 0.2
set ylabel "" noenhanced
set yrange [-0.01:1.01]
set ytics 0.2
unit = unit_length(1.02, 1.02, 40)
set label "1" at 0.4886960286,0.7028589816 center front noenhanced font ",13.2" offset 0,0
set label "2" at 0.2160725459,0.2093364155 center front noenhanced font ",13.2" offset 0,0
set label "3" at 0.7784141422,0.2308134202 center front noenhanced font ",13.2" offset 0,0
set key top right
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d2 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d3 u 1:2 w filledcurves closed fc rgb "#009e73" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle

eval fresh_panel
$d1 << END
0 0.5475
0.2761904762 0.6303571429
0.3583333333 1
0 1
0 0.5475
END
$d2 << END
0.2761904762 0.6303571429
0.4888461538 0.4708653846
0.6948993289 0.5841946309
0.746875 1
0.3583333333 1
0.2761904762 0.6303571429
END
$d3 << END
0.6948993289 0.5841946309
0.8447619048 0.507122449
1 0.6135714286
1 1
0.746875 1
0.6948993289 0.5841946309
END
$d4 << END
0.8447619048 0.507122449
1 0.4272857143
1 0.6135714286
0.8447619048 0.507122449
END
$d5 << END
0.4888461538 0.4708653846
0.6335820896 0.3623134328
0.8447619048 0.507122449
0.6948993289 0.5841946309
0.4888461538 0.4708653846
END
$d6 << END
1 0.0875
1 0.4272857143
0.8447619048 0.507122449
0.6335820896 0.3623134328
1 0.0875
END
$d7 << END
0.3033121019 0.3688216561
0.4888461538 0.4708653846
0.2761904762 0.6303571429
0 0.5475
0 0.5421428571
0.3033121019 0.3688216561
END
$d8 << END
0 0.202
0.3033121019 0.3688216561
0 0.5421428571
0 0.202
END
$d9 << END
0.4886363636 0.2629220779
0.6335820896 0.3623134328
0.4888461538 0.4708653846
0.3033121019 0.3688216561
0.4886363636 0.2629220779
END
$d10 << END
0 0
0.4886363636 0
0.4886363636 0.2629220779
0.3033121019 0.3688216561
0 0.202
0 0
END
$d11 << END
0.4886363636 0
1 0
1 0.0875
0.6335820896 0.3623134328
0.4886363636 0.2629220779
0.4886363636 0
END
set title "Intersection: 11 cells of 27 tuples" noenhanced
set xlabel "" noenhanced
set xrange [-0.01:1.01]
set xtics 0.2
set ylabel "" noenhanced
set yrange [-0.01:1.01]
set ytics 0.2
unit = unit_length(1.02, 1.02, 40)
set label "1,1,1" at 0.1535208258,0.8035601304 center front noenhanced font ",13.2" offset 0,0
set label "2,1,1" at 0.5169325022,0.7643292134 center front noenhanced font ",13.2" offset 0,0
set label "2,2,1" at 0.8571748456,0.7683189051 center front noenhanced font ",13.2" offset 0,0
set label "2,2,3" at 0.9482539683,0.5159931973 center front noenhanced font ",8.37" offset 0,0
set label "2,3,1" at 0.6644824255,0.4784382421 center front noenhanced font ",10.9" offset 0,0
set label "2,3,3" at 0.8654361606,0.3259510138 center front noenhanced font ",13.2" offset 0,0
set label "3,1,1" at 0.2575980915,0.5048999346 center front noenhanced font ",12.7" offset 0,0
set label "3,1,2" at 0.101104034,0.3709881711 center front noenhanced font ",11.9" offset 0,0
set label "3,3,1" at 0.4752123972,0.3665849616 center front noenhanced font ",10.5" offset 0,0
set label "3,3,2" at 0.2569431269,0.1518702358 center front noenhanced font ",13.2" offset 0,0
set label "3,3,3" at 0.7033705023,0.1375069092 center front noenhanced font ",13.2" offset 0,0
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
     $d10 u 1:2 w filledcurves closed fc rgb "#999933" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle, \
     $d11 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.25 border lc rgb "#444444" lw 0.7 notitle
unset multiplot
unset output
