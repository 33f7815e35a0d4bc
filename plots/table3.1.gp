# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "table3.1"
columns = 2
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
4096 49152
16384 196608
65536 786432
262144 3145728
1048576 12582912
END
$d2 << END
4096 138097
16384 525792.6
65536 2129120.4
262144 8628350.2
1048576 34514634
END
$d3 << END
4096 57344
16384 242483.2
65536 943718.4
262144 3774873.6
1048576 14680064
END
$d4 << END
4096 34458.8
16384 144464.2
65536 656868
262144 2628073
1048576 10513223.2
END
$d5 << END
4096 131113.4
16384 530780.2
65536 2097391.2
262144 8387348.8
1048576 33552989
END
set title "Random pattern, ε = 0.001" noenhanced
set xlabel "nonzeros m" noenhanced
set xrange [3468.26879944:1238360.56095]
set logscale x
set xtics ("10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1)
set ylabel "entries read" noenhanced
set yrange [24392.9875021:48757163.0977]
set logscale y
set ytics ("10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1)
unit = unit_length(1.23489e+06, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "round-robin: 1.00 (3)", \
     $d2 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "weighted: 1.00 (2)", \
     $d3 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "reshuffle: 1.00 (2)", \
     $d4 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "greedy: 1.03 (2)", \
     $d5 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "random: 1.00 (1)"

eval fresh_panel
$d1 << END
10 131072
100 262144
1000 393216
10000 537395.2
100000 720896
1000000 851968
10000000 1048576
100000000 1179648
END
$d2 << END
10 269167.2
100 633370
1000 1065007.4
10000 1605565.6
100000 2077402.4
1000000 2616782.8
10000000 4452129.6
100000000 3886922.6
END
$d3 << END
10 196608
100 327680
1000 484966.4
10000 655360
100000 851968
1000000 1074790.4
10000000 1310720
100000000 1546649.6
END
$d4 << END
10 131651.8
100 197213.4
1000 275928.8
10000 394172.2
100000 525580.4
1000000 643778.4
10000000 735744
100000000 854016.4
END
$d5 << END
10 327404
100 668538
1000 1075645.8
10000 1441872.8
100000 1835079.2
1000000 2293919.6
10000000 2687569.8
100000000 3041429.6
END
set title "Random pattern" noenhanced
set xlabel "1/ε" noenhanced
set xrange [6.16595001861:162181009.736]
set logscale x
set xtics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1, "10^{10}" 1e+10 0, "" 2e+10 1, "" 3e+10 1, "" 4e+10 1, "" 5e+10 1, "" 6e+10 1, "" 7e+10 1, "" 8e+10 1, "" 9e+10 1)
set ylabel "entries read" noenhanced
set yrange [109889.711372:5310319.98942]
set logscale y
set ytics ("10^{5}" 100000 0, "2·10^{5}" 200000 0, "" 300000 1, "" 400000 1, "5·10^{5}" 500000 0, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "2·10^{6}" 2e+06 0, "" 3e+06 1, "" 4e+06 1, "5·10^{6}" 5e+06 0, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "2·10^{7}" 2e+07 0, "" 3e+07 1, "" 4e+07 1, "5·10^{7}" 5e+07 0, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "2·10^{8}" 2e+08 0, "" 3e+08 1, "" 4e+08 1, "5·10^{8}" 5e+08 0, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1)
unit = unit_length(1.62181e+08, 0, 90)
set key bottom right
plot $d1 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "round-robin: 0.13 (2)", \
     $d2 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "weighted: 0.16 (2)", \
     $d3 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "reshuffle: 0.12 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "greedy: 0.12 (1)", \
     $d5 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "random: 0.13 (1)"

eval fresh_panel
$d1 << END
10 24576
40 940441.6
160 2736128
640 4603904
2560 6488064
10239.99476 8282112
40959.93709 10326835.2
163839.8826 11943936
END
$d2 << END
10 43394.4
40 2015628.8
160 5813783.2
640 9601855.6
2560 13402825.6
10239.99476 17178603.2
40959.93709 20994718.4
163839.8826 24828288
END
$d3 << END
10 24576
40 1145241.6
160 3378380.8
640 5673779.2
2560 7987200
10239.99476 10202316.8
40959.93709 12546867.2
163839.8826 14696448
END
$d4 << END
10 23444
40 846000.4
160 2273331.6
640 3736098.8
2560 5202148.4
10239.99476 6668179.2
40959.93709 8142693.2
163839.8826 9608736.4
END
$d5 << END
10 42624
40 1853303.6
160 5535716
640 9252383.6
2560 13014766
10239.99476 16603998.8
40959.93709 20415834.4
163839.8826 23916549.2
END
set title "Ring of 64 layers" noenhanced
set xlabel "1/ε" noenhanced
set xrange [7.4742464039:219205.888736]
set logscale x
set xtics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1)
set ylabel "entries read" noenhanced
set yrange [16549.5412463:35171632.5673]
set logscale y
set ytics ("10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1)
unit = unit_length(219198, 0, 90)
set key bottom right
plot $d1 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "round-robin: 0.51 (2)", \
     $d2 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "weighted: 0.51 (2)", \
     $d3 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "reshuffle: 0.52 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "greedy: 0.49 (1)", \
     $d5 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "random: 0.51 (1)"

eval fresh_panel
$d1 << END
10 488243.2
16 1595801.6
32 5206835.2
64 17008230.4
128 53344665.6
END
$d2 << END
10 959605.2
16 3263108.4
32 10816804.8
64 35298290
128 109661181.2
END
$d3 << END
10 557056
16 1925120
32 6411059.2
64 20919091.2
128 64764313.6
END
$d4 << END
10 360792.8
16 1257594
32 4212430
64 13709643.6
128 43041420.8
END
$d5 << END
10 927316.8
16 3175079.6
32 10325806.4
64 34031610.4
128 105233029.2
END
set title "Rings with equal m, ε = 0.001" noenhanced
set xlabel "diameter d" noenhanced
set xrange [9.26368333443:138.173980456]
set logscale x
set xtics ("8" 8 0, "16" 16 0, "32" 32 0, "64" 64 0, "128" 128 0, "256" 256 0, "512" 512 0)
set ylabel "entries read" noenhanced
set yrange [271092.878684:145946159.886]
set logscale y
set ytics ("10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1, "10^{10}" 1e+10 0, "" 2e+10 1, "" 3e+10 1, "" 4e+10 1, "" 5e+10 1, "" 6e+10 1, "" 7e+10 1, "" 8e+10 1, "" 9e+10 1)
unit = unit_length(128.91, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "round-robin: 1.80 (0)", \
     $d2 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "weighted: 1.82 (0)", \
     $d3 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "reshuffle: 1.82 (1)", \
     $d4 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "greedy: 1.83 (1)", \
     $d5 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "random: 1.81 (1)"
unset multiplot
unset output
