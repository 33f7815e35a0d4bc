# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "table3.2"
columns = 3
rows = 2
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
10 76
15 84
23 105.6
37.2 148.8
61.2 183.6
106.2 318.6
END
$d2 << END
10 56.4
15 63
23 79.2
37.2 109
61.2 165
106.2 262.2
END
$d3 << END
10 53.8
15 59.6
23 75.4
37.2 106.6
61.2 160.8
106.2 256.8
END
$d4 << END
10 140
15 156
23 239.2
37.2 372.4
61.2 685.6
106.2 976.8
END
set title "Random patterns of rising degree, ε = 0.001" noenhanced
set xlabel "colours p" noenhanced
set xrange [9.31571652307:114.000892725]
set logscale x
set xtics ("8" 8 0, "16" 16 0, "32" 32 0, "64" 64 0, "128" 128 0, "256" 256 0)
set ylabel "rounds" noenhanced
set yrange [46.540506661:1129.16347007]
set logscale y
set ytics ("10" 10 0, "20" 20 0, "" 30 1, "" 40 1, "50" 50 0, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "100" 100 0, "200" 200 0, "" 300 1, "" 400 1, "500" 500 0, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "1000" 1000 0, "2000" 2000 0, "" 3000 1, "" 4000 1, "5000" 5000 0, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10000" 10000 0, "20000" 20000 0, "" 30000 1, "" 40000 1, "50000" 50000 0, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "100000" 100000 0, "200000" 200000 0, "" 300000 1, "" 400000 1, "500000" 500000 0, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1)
unit = unit_length(104.685, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#0056b4e9" dt solid lw 1.8 pt 6 ps 0.7 title "cyclic: 0.60 (2)", \
     $d2 u 1:2 w linespoints lc rgb "#00882255" dt solid lw 1.8 pt 8 ps 0.7 title "greedy-mean: 0.67 (1)", \
     $d3 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "greedy-sum: 0.68 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00332288" dt solid lw 1.8 pt 12 ps 0.7 title "random: 0.89 (1)"

eval fresh_panel
$d1 << END
10 7.6
15 5.6
23 4.6
37.2 4
61.2 3
106.2 3
END
$d2 << END
10 62.06601868
15 67.20140076
23 82.66122971
37.2 111.943438
61.2 167.7169563
106.2 264.6896068
END
$d3 << END
10 59.76506958
15 63.94755096
23 78.91934814
37.2 109.5889698
61.2 163.5519644
106.2 259.3152275
END
$d4 << END
10 13.9235199
15 10.15087585
23 10.47793045
37.2 9.924477005
61.2 11.22372704
106.2 9.234747696
END
set title "Random patterns of rising degree, ε = 0.001" noenhanced
set xlabel "colours p" noenhanced
set xrange [9.31571652307:114.000892725]
set logscale x
set xtics ("8" 8 0, "16" 16 0, "32" 32 0, "64" 64 0, "128" 128 0, "256" 256 0)
set ylabel "entries read / 2m" noenhanced
set yrange [1:349.843438718]
set logscale y
set ytics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
unit = unit_length(104.685, 0, 90)
set key bottom left
plot $d1 u 1:2 w linespoints lc rgb "#0056b4e9" dt solid lw 1.8 pt 6 ps 0.7 title "cyclic: -0.40 (1)", \
     $d2 u 1:2 w linespoints lc rgb "#00882255" dt solid lw 1.8 pt 8 ps 0.7 title "greedy-mean: 0.63 (1)", \
     $d3 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "greedy-sum: 0.64 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00332288" dt solid lw 1.8 pt 12 ps 0.7 title "random: -0.11 (0)"

eval fresh_panel
$d1 << END
4096 62259.2
16384 255590.4
65536 943718.4
262144 4194304
1048576 16357785.6
END
$d2 << END
4096 501002.6
16384 2057906.8
65536 8411592.4
262144 34768773.8
1048576 143814472
END
$d3 << END
4096 479909.2
16384 1945746.4
65536 7892289.2
262144 32287432
1048576 128726762
END
$d4 << END
4096 110812.6
16384 472466.2
65536 1857168.2
262144 7453438.8
1048576 30929477.2
END
set title "Random pattern, ε = 0.001" noenhanced
set xlabel "nonzeros m" noenhanced
set xrange [3468.26879944:1238360.56095]
set logscale x
set xtics ("10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1)
set ylabel "entries read" noenhanced
set yrange [42269.1566729:211827599.127]
set logscale y
set ytics ("10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1, "10^{10}" 1e+10 0, "" 2e+10 1, "" 3e+10 1, "" 4e+10 1, "" 5e+10 1, "" 6e+10 1, "" 7e+10 1, "" 8e+10 1, "" 9e+10 1)
unit = unit_length(1.23489e+06, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#0056b4e9" dt solid lw 1.8 pt 6 ps 0.7 title "cyclic: 1.01 (1)", \
     $d2 u 1:2 w linespoints lc rgb "#00882255" dt solid lw 1.8 pt 8 ps 0.7 title "greedy-mean: 1.02 (1)", \
     $d3 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "greedy-sum: 1.01 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00332288" dt solid lw 1.8 pt 12 ps 0.7 title "random: 1.01 (1)"

eval fresh_panel
$d1 << END
10 24
100 50
1000 78
10000 104
100000 134
1000000 164
10000000 200
100000000 232
END
$d2 << END
10 18.8
100 36
1000 56.4
10000 78.4
100000 100.8
1000000 124.2
10000000 147.6
100000000 171.2
END
$d3 << END
10 16.4
100 33.2
1000 53.8
10000 76
100000 97.8
1000000 121.2
10000000 144.4
100000000 167.2
END
$d4 << END
10 46
100 88
1000 150
10000 200
100000 260
1000000 306
10000000 356
100000000 410
END
set title "Random pattern" noenhanced
set xlabel "1/ε" noenhanced
set xrange [6.16595001861:162181009.736]
set logscale x
set xtics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1, "10^{10}" 1e+10 0, "" 2e+10 1, "" 3e+10 1, "" 4e+10 1, "" 5e+10 1, "" 6e+10 1, "" 7e+10 1, "" 8e+10 1, "" 9e+10 1)
set ylabel "rounds" noenhanced
set yrange [13.9619747293:481.593766666]
set logscale y
set ytics ("10" 10 0, "20" 20 0, "" 30 1, "" 40 1, "50" 50 0, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "100" 100 0, "200" 200 0, "" 300 1, "" 400 1, "500" 500 0, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "1000" 1000 0, "2000" 2000 0, "" 3000 1, "" 4000 1, "5000" 5000 0, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10000" 10000 0, "20000" 20000 0, "" 30000 1, "" 40000 1, "50000" 50000 0, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
unit = unit_length(1.62181e+08, 0, 90)
set key bottom right
plot $d1 u 1:2 w linespoints lc rgb "#0056b4e9" dt solid lw 1.8 pt 6 ps 0.7 title "cyclic: 0.13 (1)", \
     $d2 u 1:2 w linespoints lc rgb "#00882255" dt solid lw 1.8 pt 8 ps 0.7 title "greedy-mean: 0.13 (1)", \
     $d3 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "greedy-sum: 0.14 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00332288" dt solid lw 1.8 pt 12 ps 0.7 title "random: 0.13 (1)"

eval fresh_panel
$d1 << END
10 6
40 306
160 888.4
640 1508.8
2560 2098.8
10239.99476 2711.6
40959.93709 3335.2
163839.8826 3907.2
END
$d2 << END
10 4.4
40 221.6
160 651.4
640 1090
2560 1529.6
10239.99476 1969.8
40959.93709 2410.8
163839.8826 2852
END
$d3 << END
10 4.4
40 221.6
160 651.4
640 1090
2560 1529.6
10239.99476 1969.8
40959.93709 2410.8
163839.8826 2852
END
$d4 << END
10 8
40 452.4
160 1352.8
640 2231.6
2560 3140.8
10239.99476 4003.6
40959.93709 4984.4
163839.8826 5910.8
END
set title "Ring of 64 layers" noenhanced
set xlabel "1/ε" noenhanced
set xrange [7.4742464039:219205.888736]
set logscale x
set xtics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1)
set ylabel "rounds" noenhanced
set yrange [3.06932585021:8473.36557578]
set logscale y
set ytics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1)
unit = unit_length(219198, 0, 90)
set key bottom right
plot $d1 u 1:2 w linespoints lc rgb "#0056b4e9" dt solid lw 1.8 pt 6 ps 0.7 title "cyclic: 0.52 (1)", \
     $d2 u 1:2 w linespoints lc rgb "#00882255" dt solid lw 1.8 pt 8 ps 0.7 title "greedy-mean: 0.52 (1)", \
     $d3 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "greedy-sum: 0.52 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00332288" dt solid lw 1.8 pt 12 ps 0.7 title "random: 0.53 (1)"

eval fresh_panel
$d1 << END
10 148
16 500.8
32 1705.2
64 5494.4
128 17214.8
END
$d2 << END
10 107.2
16 370.4
32 1231.4
64 4013
128 12576.8
END
$d3 << END
10 107.2
16 370.4
32 1231.4
64 4013
128 12576.8
END
$d4 << END
10 214.8
16 766
32 2551.6
64 8308.8
128 26017.2
END
set title "Rings with equal m, ε = 0.001" noenhanced
set xlabel "diameter d" noenhanced
set xrange [9.26368333443:138.173980456]
set logscale x
set xtics ("8" 8 0, "16" 16 0, "32" 32 0, "64" 64 0, "128" 128 0, "256" 256 0, "512" 512 0)
set ylabel "rounds" noenhanced
set yrange [81.4594543836:34238.4301626]
set logscale y
set ytics ("10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1)
unit = unit_length(128.91, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#0056b4e9" dt solid lw 1.8 pt 6 ps 0.7 title "cyclic: 1.83 (1)", \
     $d2 u 1:2 w linespoints lc rgb "#00882255" dt solid lw 1.8 pt 8 ps 0.7 title "greedy-mean: 1.83 (1)", \
     $d3 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "greedy-sum: 1.83 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00332288" dt solid lw 1.8 pt 12 ps 0.7 title "random: 1.84 (1)"
unset multiplot
unset output
