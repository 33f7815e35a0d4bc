# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig6.5"
columns = 1
rows = 2
panel_width = 1200
panel_height = 270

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
0 1
1 1
END
$d2 << END
1 1
1 0
END
$d3 << END
1 0
0 0
END
$d4 << END
0 0
0 1
END
$d5 << END
0 1
1 0
END
$d6 << END
0 1 0.06
1 1 0.06
1 0 0.06
0 0 0.06
END
$d7 << END
2.1 1
3.1 1
END
$d8 << END
3.1 1
3.1 0
END
$d9 << END
3.1 0
2.1 0
END
$d10 << END
2.1 0
2.1 1
END
$d11 << END
2.1 1
3.1 0
END
$d12 << END
2.1 1 0.06
3.1 1 0.06
3.1 0 0.06
2.1 0 0.06
END
$d13 << END
3.76 1
4.76 1
END
$d14 << END
4.76 1
4.76 0
END
$d15 << END
4.76 0
3.76 0
END
$d16 << END
3.76 0
3.76 1
END
$d17 << END
3.76 1
4.76 0
END
$d18 << END
3.76 1 0.06
4.76 1 0.06
4.76 0 0.06
3.76 0 0.06
END
$d19 << END
5.42 1
6.42 1
END
$d20 << END
6.42 1
6.42 0
END
$d21 << END
6.42 0
5.42 0
END
$d22 << END
5.42 0
5.42 1
END
$d23 << END
5.42 1
6.42 0
END
$d24 << END
5.42 1 0.06
6.42 1 0.06
6.42 0 0.06
5.42 0 0.06
END
$d25 << END
7.08 1
8.08 1
END
$d26 << END
8.08 1
8.08 0
END
$d27 << END
8.08 0
7.08 0
END
$d28 << END
7.08 0
7.08 1
END
$d29 << END
7.08 1
8.08 0
END
$d30 << END
7.08 1 0.06
8.08 1 0.06
8.08 0 0.06
7.08 0 0.06
END
$d31 << END
8.74 1
9.74 1
END
$d32 << END
9.74 1
9.74 0
END
$d33 << END
9.74 0
8.74 0
END
$d34 << END
8.74 0
8.74 1
END
$d35 << END
8.74 1
9.74 0
END
$d36 << END
8.74 1 0.06
9.74 1 0.06
9.74 0 0.06
8.74 0 0.06
END
set title "The worst case: connected with probability 0.4 (0.613 under independent failures)" noenhanced
set xlabel "" noenhanced
set xrange [-0.5:11.7]
set xtics 2
set ylabel "" noenhanced
set yrange [-0.65:1.35]
set ytics 0.5
unit = unit_length(12.2, 2, 40)
set label "0.1" at 0.5,1.14 center front noenhanced font ",11" offset 0,0
set label "0.8" at 1.19,0.5 center front noenhanced font ",11" offset 0,0
set label "0.8" at 0.5,-0.14 center front noenhanced font ",11" offset 0,0
set label "0.3" at -0.19,0.5 center front noenhanced font ",11" offset 0,0
set label "0.8" at 0.64,0.62 center front noenhanced font ",11" offset 0,0
set label "=" at 1.77,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.3\nconnected" at 2.6,-0.36 center front noenhanced font ",11" offset 0,0.5
set label "+" at 3.43,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.1\nconnected" at 4.26,-0.36 center front noenhanced font ",11" offset 0,0.5
set label "+" at 5.09,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.2\ndisconnected" at 5.92,-0.36 center front noenhanced font ",11" offset 0,0.5
set label "+" at 6.75,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.2\ndisconnected" at 7.58,-0.36 center front noenhanced font ",11" offset 0,0.5
set label "+" at 8.41,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.2\ndisconnected" at 9.24,-0.36 center front noenhanced font ",11" offset 0,0.5
unset key
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d2 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d3 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d4 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d5 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d6 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d7 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d8 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d9 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d10 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d11 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d12 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d13 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d14 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d15 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d16 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d17 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d18 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d19 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d20 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d21 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 3.6 notitle, \
     $d22 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 3.6 notitle, \
     $d23 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 3.6 notitle, \
     $d24 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d25 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d26 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 3.6 notitle, \
     $d27 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 3.6 notitle, \
     $d28 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d29 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d30 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d31 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d32 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 3.6 notitle, \
     $d33 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d34 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d35 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 3.6 notitle, \
     $d36 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle

eval fresh_panel
$d1 << END
0 1
1 1
END
$d2 << END
1 1
1 0
END
$d3 << END
1 0
0 0
END
$d4 << END
0 0
0 1
END
$d5 << END
0 1
1 0
END
$d6 << END
0 1 0.06
1 1 0.06
1 0 0.06
0 0 0.06
END
$d7 << END
2.1 1
3.1 1
END
$d8 << END
3.1 1
3.1 0
END
$d9 << END
3.1 0
2.1 0
END
$d10 << END
2.1 0
2.1 1
END
$d11 << END
2.1 1
3.1 0
END
$d12 << END
2.1 1 0.06
3.1 1 0.06
3.1 0 0.06
2.1 0 0.06
END
$d13 << END
3.76 1
4.76 1
END
$d14 << END
4.76 1
4.76 0
END
$d15 << END
4.76 0
3.76 0
END
$d16 << END
3.76 0
3.76 1
END
$d17 << END
3.76 1
4.76 0
END
$d18 << END
3.76 1 0.06
4.76 1 0.06
4.76 0 0.06
3.76 0 0.06
END
$d19 << END
5.42 1
6.42 1
END
$d20 << END
6.42 1
6.42 0
END
$d21 << END
6.42 0
5.42 0
END
$d22 << END
5.42 0
5.42 1
END
$d23 << END
5.42 1
6.42 0
END
$d24 << END
5.42 1 0.06
6.42 1 0.06
6.42 0 0.06
5.42 0 0.06
END
$d25 << END
7.08 1
8.08 1
END
$d26 << END
8.08 1
8.08 0
END
$d27 << END
8.08 0
7.08 0
END
$d28 << END
7.08 0
7.08 1
END
$d29 << END
7.08 1
8.08 0
END
$d30 << END
7.08 1 0.06
8.08 1 0.06
8.08 0 0.06
7.08 0 0.06
END
set title "The best case: connected with probability 0.9 (0.613 under independent failures)" noenhanced
set xlabel "" noenhanced
set xrange [-0.5:11.7]
set xtics 2
set ylabel "" noenhanced
set yrange [-0.65:1.35]
set ytics 0.5
unit = unit_length(12.2, 2, 40)
set label "0.1" at 0.5,1.14 center front noenhanced font ",11" offset 0,0
set label "0.8" at 1.19,0.5 center front noenhanced font ",11" offset 0,0
set label "0.8" at 0.5,-0.14 center front noenhanced font ",11" offset 0,0
set label "0.3" at -0.19,0.5 center front noenhanced font ",11" offset 0,0
set label "0.8" at 0.64,0.62 center front noenhanced font ",11" offset 0,0
set label "=" at 1.77,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.7\nconnected" at 2.6,-0.36 center front noenhanced font ",11" offset 0,0.5
set label "+" at 3.43,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.1\nconnected" at 4.26,-0.36 center front noenhanced font ",11" offset 0,0.5
set label "+" at 5.09,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.1\nconnected" at 5.92,-0.36 center front noenhanced font ",11" offset 0,0.5
set label "+" at 6.75,0.5 center front noenhanced font ",15.4" offset 0,0
set label "0.1\ndisconnected" at 7.58,-0.36 center front noenhanced font ",11" offset 0,0.5
unset key
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d2 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d3 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d4 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d5 u 1:2 w lines lc rgb "#00444444" dt solid lw 3.6 notitle, \
     $d6 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d7 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d8 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d9 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d10 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d11 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d12 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d13 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d14 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d15 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d16 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d17 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d18 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d19 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d20 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d21 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d22 u 1:2 w lines lc rgb "#000072b2" dt solid lw 3.6 notitle, \
     $d23 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d24 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle, \
     $d25 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d26 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d27 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d28 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 3.6 notitle, \
     $d29 u 1:2 w lines lc rgb "#00c8c8c8" dt (6,4) lw 1.26 notitle, \
     $d30 u 1:2:3 w circles fc rgb "#444444" fs transparent solid 1 noborder notitle
unset multiplot
unset output
