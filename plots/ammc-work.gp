# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "ammc-work"
columns = 3
rows = 1
panel_width = 500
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
896 52357.8
1792 113501.7
3584 239729.8
7168 497392.8
14336 1114456.7
28672 2326032.1
END
$d2 << END
896 97006.5
1792 213278.5
3584 454246.1
7168 987589
14336 2153076.8
28672 4598014.7
END
$d3 << END
896 195880.8
1792 441450.9
3584 957254.6
7168 2108565.2
14336 4754493.9
28672 10062152.1
END
$d4 << END
896 430435.9
1792 1041560.1
3584 2422196.3
7168 5230614.1
14336 11890401.1
28672 25734416.4
END
$d5 << END
896 984851.7
1792 2627773.5
3584 6760251.9
7168 15493074.1
14336 33426326.1
28672 75832928.2
END
set title "planted-sparse" noenhanced
set xlabel "arcs m" noenhanced
set xrange [807.520414499:31813.5759031]
set logscale x
set xtics ("100" 100 0, "200" 200 0, "" 300 1, "" 400 1, "500" 500 0, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "1000" 1000 0, "2000" 2000 0, "" 3000 1, "" 4000 1, "5000" 5000 0, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10000" 10000 0, "20000" 20000 0, "" 30000 1, "" 40000 1, "50000" 50000 0, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "100000" 100000 0, "200000" 200000 0, "" 300000 1, "" 400000 1, "500000" 500000 0, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "1e+06" 1e+06 0, "2e+06" 2e+06 0, "" 3e+06 1, "" 4e+06 1, "5e+06" 5e+06 0, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1)
set ylabel "arc scans" noenhanced
set yrange [36386.2725297:109119319.24]
set logscale y
set ytics ("10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1, "10^{10}" 1e+10 0, "" 2e+10 1, "" 3e+10 1, "" 4e+10 1, "" 5e+10 1, "" 6e+10 1, "" 7e+10 1, "" 8e+10 1, "" 9e+10 1)
unit = unit_length(31006.1, 0, 90)
set key bottom right
plot $d1 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "ε = 0.4: 1.09", \
     $d2 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "ε = 0.2: 1.11", \
     $d3 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "ε = 0.1: 1.14", \
     $d4 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "ε = 0.05: 1.18", \
     $d5 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "ε = 0.025: 1.24"

eval fresh_panel
$d1 << END
532.4 15114.3
2076.7 53719.3
8272.5 190561.4
32949.2 705341.8
131346.9 2496198.4
524791.4 9971621
END
$d2 << END
532.4 24282.5
2076.7 84168.4
8272.5 273715.7
32949.2 916986.3
131346.9 3547311.6
524791.4 12070934.7
END
$d3 << END
532.4 39517
2076.7 135127.2
8272.5 419830
32949.2 1352857
131346.9 4678533.1
524791.4 16270466.4
END
$d4 << END
532.4 72481.7
2076.7 246154.5
8272.5 713480.9
32949.2 2185194
131346.9 6970630.9
524791.4 21525750.7
END
$d5 << END
532.4 134512.6
2076.7 510707.1
8272.5 1606636.2
32949.2 4207434.4
131346.9 12896876.9
524791.4 39440701.8
END
set title "planted-dense" noenhanced
set xlabel "arcs m" noenhanced
set xrange [432.937880749:645355.728347]
set logscale x
set xtics ("10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1)
set ylabel "arc scans" noenhanced
set yrange [10199.0614484:58448378.0427]
set logscale y
set ytics ("10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1)
unit = unit_length(644923, 0, 90)
set key bottom right
plot $d1 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "ε = 0.4: 0.94", \
     $d2 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "ε = 0.2: 0.90", \
     $d3 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "ε = 0.1: 0.87", \
     $d4 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "ε = 0.05: 0.82", \
     $d5 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "ε = 0.025: 0.81"

eval fresh_panel
$d1 << END
896 749090.5
1792 804792.1
3584 5110250.7
7168 9864221.9
14336 28718760.2
28672 50014542.8
END
$d2 << END
512 109361.1111
2048 278660.2
8192 738445.625
32768 1989994.667
131072 5382232
524288 14164700
END
$d3 << END
32 3164.5
128 31704.2
512 708137.8
2048 52831678.5
END
set title "Other families, ε = 0.1" noenhanced
set xlabel "arcs m" noenhanced
set xrange [23.9175879782:701459.361844]
set logscale x
set xtics ("10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1)
set ylabel "arc scans" noenhanced
set yrange [1946.1469707:85906074.4794]
set logscale y
set ytics ("10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1, "10^{8}" 1e+08 0, "" 2e+08 1, "" 3e+08 1, "" 4e+08 1, "" 5e+08 1, "" 6e+08 1, "" 7e+08 1, "" 8e+08 1, "" 9e+08 1, "10^{9}" 1e+09 0, "" 2e+09 1, "" 3e+09 1, "" 4e+09 1, "" 5e+09 1, "" 6e+09 1, "" 7e+09 1, "" 8e+09 1, "" 9e+09 1)
unit = unit_length(701435, 0, 90)
set key bottom right
plot $d1 u 1:2 w linespoints lc rgb "#0056b4e9" dt solid lw 1.8 pt 6 ps 0.7 title "random-sparse: 1.34", \
     $d2 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "random-dense: 0.70", \
     $d3 u 1:2 w linespoints lc rgb "#00882255" dt solid lw 1.8 pt 8 ps 0.7 title "grid: 2.33"
unset multiplot
unset output
