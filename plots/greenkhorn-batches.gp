# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "greenkhorn-batches"
columns = 2
rows = 1
panel_width = 520
panel_height = 400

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
1 9447.2
784 9447.2
END
$d2 << END
1 4732.95
2 4723
4 4546.6
8 4534.8
16 4507.2
28 4446.4
64 4752
128 4921.6
256 5286.4
784 9329.6
END
set title "Arithmetic" noenhanced
set xlabel "updates a step, k" noenhanced
set xrange [0.81878620709:957.514908301]
set logscale x
set xtics ("" 0.5 1, "1" 1 0, "" 2 1, "4" 4 0, "" 8 1, "16" 16 0, "" 32 1, "64" 64 0, "" 128 1, "256" 256 0, "" 512 1, "1024" 1024 0, "" 2048 1, "4096" 4096 0)
set ylabel "mean row or column updates" noenhanced
set yrange [0:9919.56]
set ytics 2000
unit = unit_length(956.696, 0, 90)
set key bottom right
plot $d1 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 1.8 title "sinkhorn", \
     $d2 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "greenkhorn"

eval fresh_panel
$d1 << END
1 12.05
784 12.05
END
$d2 << END
1 4732.95
2 2361.5
4 1136.65
8 566.85
16 281.7
28 158.8
64 74.25
128 38.45
256 20.65
784 11.9
END
set title "Steps that must follow one another" noenhanced
set xlabel "updates a step, k" noenhanced
set xrange [0.81878620709:957.514908301]
set logscale x
set xtics ("" 0.5 1, "1" 1 0, "" 2 1, "4" 4 0, "" 8 1, "16" 16 0, "" 32 1, "64" 64 0, "" 128 1, "256" 256 0, "" 512 1, "1024" 1024 0, "" 2048 1, "4096" 4096 0)
set ylabel "mean steps" noenhanced
set yrange [8.82201341081:6384.26880319]
set logscale y
set ytics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1)
unit = unit_length(956.696, 0, 90)
set key top right
plot $d1 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 1.8 title "sinkhorn", \
     $d2 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "greenkhorn"
unset multiplot
unset output
