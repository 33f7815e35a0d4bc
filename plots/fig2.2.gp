# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig2.2"
columns = 1
rows = 1
panel_width = 440
panel_height = 440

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
3 0 2 2 4 3 5 0 5 4 5 3 1 2 4 4 4 0 1 1
2 1 3 1 0 3 2 2 3 5 4 0 4 3 5 0 2 2 0 4
3 1 4 2 4 5 5 2 2 1 3 2 1 0 1 4 0 3 1 0
4 4 3 4 5 3 1 5 2 0 3 0 0 3 4 5 2 0 2 4
3 2 0 3 1 1 4 4 1 3 1 2 1 5 1 2 0 1 5 5
28 244 103 220 207 201 128 175 49 2 3 3 5 5 4 2 3 0 1 4
1 250 125 33 193 249 108 20 17 2 2 0 5 4 5 4 4 1 3 5
18 222 131 34 246 252 38 179 95 4 2 0 0 1 3 5 2 4 3 3
246 71 255 228 205 110 3 70 208 4 4 2 1 2 0 4 2 1 0 1
125 236 145 40 211 220 209 184 223 1 1 5 3 4 5 0 2 5 5 1
51 107 47 10 173 152 145 32 17 5 2 4 4 3 1 3 5 0 2 0
208 147 123 47 104 28 109 205 120 2 2 3 4 3 1 1 2 5 3 1
241 65 147 149 27 90 170 255 62 3 4 3 5 3 3 2 4 4 5 5
171 58 205 249 119 133 152 159 68 5 0 2 0 4 5 3 5 1 3 2
3 1 2 1 3 4 0 3 3 2 1 1 1 1 3 4 0 4 1 2
3 3 3 4 0 3 3 2 4 4 4 1 4 1 3 1 4 1 3 0
3 3 2 1 0 3 1 3 4 1 4 0 2 4 1 3 3 1 3 2
0 2 2 2 3 2 4 1 3 2 2 1 2 1 5 5 3 2 1 2
4 5 3 3 5 4 4 3 2 1 2 1 1 1 2 3 1 3 3 3
0 3 4 4 5 2 1 2 3 4 2 1 3 5 1 2 1 3 1 2
END
set title "20\045 foreground" noenhanced
set xlabel "column" noenhanced
set xrange [-0.5:19.5]
set xtics 5
set ylabel "row" noenhanced
set yrange [19.5:-0.5]
set ytics 5
unit = unit_length(20, 20, 90)
unset key
set size ratio -1
unset grid
set border 15
plot $d1 matrix w image notitle
unset multiplot
unset output
