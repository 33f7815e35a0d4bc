# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig7.1"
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
0.72 0.46
0.66 0.6
END
$d2 << END
0.1 0.8
END
$d3 << END
0.3 0.12
END
$d4 << END
0.66 0.6
END
$d5 << END
0.72 0.46
0.86 0.46
END
$d6 << END
0.42 0.9
END
$d7 << END
0.86 0.46
END
$d8 << END
0.08 0.3
END
$d9 << END
0.72 0.46
0.64 0.32
END
$d10 << END
0.28 0.46
END
$d11 << END
0.88 0.9
END
$d12 << END
0.64 0.32
END
$d13 << END
0.72 0.46
END
set title "Cheapest hub: tuple (3, 2, 3), cost 0.069" noenhanced
set xlabel "" noenhanced
set xrange [-0.01:1.01]
set xtics 0.2
set ylabel "" noenhanced
set yrange [-0.01:1.01]
set ytics 0.2
unit = unit_length(1.02, 1.02, 40)
set label "x₁,₁" at 0.1,0.86 center front noenhanced font ",14.3" offset 0,0
set label "x₁,₂" at 0.3,0.06 center front noenhanced font ",14.3" offset 0,0
set label "x₁,₃" at 0.66,0.66 center front noenhanced font ",14.3" offset 0,0
set label "x₂,₁" at 0.42,0.96 center front noenhanced font ",14.3" offset 0,0
set label "x₂,₂" at 0.86,0.4 center front noenhanced font ",14.3" offset 0,0
set label "x₂,₃" at 0.08,0.24 center front noenhanced font ",14.3" offset 0,0
set label "x₃,₁" at 0.28,0.4 center front noenhanced font ",14.3" offset 0,0
set label "x₃,₂" at 0.88,0.96 center front noenhanced font ",14.3" offset 0,0
set label "x₃,₃" at 0.64,0.26 center front noenhanced font ",14.3" offset 0,0
set label "y" at 0.76,0.51 center front noenhanced font ",14.3" offset 0,0
set key top right
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w lines lc rgb "#00444444" dt solid lw 1.08 notitle, \
     $d2 u 1:2 w points lc rgb "#000072b2" dt solid pt 7 ps 1.6 notitle, \
     $d3 u 1:2 w points lc rgb "#000072b2" dt solid pt 7 ps 1.6 notitle, \
     $d4 u 1:2 w points lc rgb "#000072b2" dt solid pt 7 ps 1.6 notitle, \
     $d5 u 1:2 w lines lc rgb "#00444444" dt solid lw 1.08 notitle, \
     $d6 u 1:2 w points lc rgb "#00d55e00" dt solid pt 5 ps 1.6 notitle, \
     $d7 u 1:2 w points lc rgb "#00d55e00" dt solid pt 5 ps 1.6 notitle, \
     $d8 u 1:2 w points lc rgb "#00d55e00" dt solid pt 5 ps 1.6 notitle, \
     $d9 u 1:2 w lines lc rgb "#00444444" dt solid lw 1.08 notitle, \
     $d10 u 1:2 w points lc rgb "#00009e73" dt solid pt 9 ps 1.6 notitle, \
     $d11 u 1:2 w points lc rgb "#00009e73" dt solid pt 9 ps 1.6 notitle, \
     $d12 u 1:2 w points lc rgb "#00009e73" dt solid pt 9 ps 1.6 notitle, \
     $d13 u 1:2 w points lc rgb "#00444444" dt solid lw 2.7 pt 2 ps 2.25 notitle

eval fresh_panel
$d1 << END
0.2666666667 0.72
0.1 0.8
END
$d2 << END
0.1 0.8
END
$d3 << END
0.3 0.12
END
$d4 << END
0.66 0.6
END
$d5 << END
0.2666666667 0.72
0.42 0.9
END
$d6 << END
0.42 0.9
END
$d7 << END
0.86 0.46
END
$d8 << END
0.08 0.3
END
$d9 << END
0.2666666667 0.72
0.28 0.46
END
$d10 << END
0.28 0.46
END
$d11 << END
0.88 0.9
END
$d12 << END
0.64 0.32
END
$d13 << END
0.2666666667 0.72
END
set title "Another hub: tuple (1, 1, 1), cost 0.158" noenhanced
set xlabel "" noenhanced
set xrange [-0.01:1.01]
set xtics 0.2
set ylabel "" noenhanced
set yrange [-0.01:1.01]
set ytics 0.2
unit = unit_length(1.02, 1.02, 40)
set label "x₁,₁" at 0.1,0.86 center front noenhanced font ",14.3" offset 0,0
set label "x₁,₂" at 0.3,0.06 center front noenhanced font ",14.3" offset 0,0
set label "x₁,₃" at 0.66,0.66 center front noenhanced font ",14.3" offset 0,0
set label "x₂,₁" at 0.42,0.96 center front noenhanced font ",14.3" offset 0,0
set label "x₂,₂" at 0.86,0.4 center front noenhanced font ",14.3" offset 0,0
set label "x₂,₃" at 0.08,0.24 center front noenhanced font ",14.3" offset 0,0
set label "x₃,₁" at 0.28,0.4 center front noenhanced font ",14.3" offset 0,0
set label "x₃,₂" at 0.88,0.96 center front noenhanced font ",14.3" offset 0,0
set label "x₃,₃" at 0.64,0.26 center front noenhanced font ",14.3" offset 0,0
set label "y" at 0.3066666667,0.69 center front noenhanced font ",14.3" offset 0,0
set key top right
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w lines lc rgb "#00444444" dt solid lw 1.08 notitle, \
     $d2 u 1:2 w points lc rgb "#000072b2" dt solid pt 7 ps 1.6 notitle, \
     $d3 u 1:2 w points lc rgb "#000072b2" dt solid pt 7 ps 1.6 notitle, \
     $d4 u 1:2 w points lc rgb "#000072b2" dt solid pt 7 ps 1.6 notitle, \
     $d5 u 1:2 w lines lc rgb "#00444444" dt solid lw 1.08 notitle, \
     $d6 u 1:2 w points lc rgb "#00d55e00" dt solid pt 5 ps 1.6 notitle, \
     $d7 u 1:2 w points lc rgb "#00d55e00" dt solid pt 5 ps 1.6 notitle, \
     $d8 u 1:2 w points lc rgb "#00d55e00" dt solid pt 5 ps 1.6 notitle, \
     $d9 u 1:2 w lines lc rgb "#00444444" dt solid lw 1.08 notitle, \
     $d10 u 1:2 w points lc rgb "#00009e73" dt solid pt 9 ps 1.6 notitle, \
     $d11 u 1:2 w points lc rgb "#00009e73" dt solid pt 9 ps 1.6 notitle, \
     $d12 u 1:2 w points lc rgb "#00009e73" dt solid pt 9 ps 1.6 notitle, \
     $d13 u 1:2 w points lc rgb "#00444444" dt solid lw 2.7 pt 2 ps 2.25 notitle
unset multiplot
unset output
