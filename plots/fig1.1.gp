# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig1.1"
columns = 1
rows = 1
panel_width = 1000
panel_height = 620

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
0.04 6.08
0.96 6.08
0.96 6.92
0.04 6.92
0.04 6.08
END
$d2 << END
0.04 5.08
0.96 5.08
0.96 5.92
0.04 5.92
0.04 5.08
END
$d3 << END
0.04 4.08
0.96 4.08
0.96 4.92
0.04 4.92
0.04 4.08
END
$d4 << END
0.04 3.08
0.96 3.08
0.96 3.92
0.04 3.92
0.04 3.08
END
$d5 << END
0.04 2.08
0.96 2.08
0.96 2.92
0.04 2.92
0.04 2.08
END
$d6 << END
0.04 1.08
0.96 1.08
0.96 1.92
0.04 1.92
0.04 1.08
END
$d7 << END
0.04 0.08
0.96 0.08
0.96 0.92
0.04 0.92
0.04 0.08
END
$d8 << END
1.04 5.33
1.96 5.33
1.96 6.92
1.04 6.92
1.04 5.33
END
$d9 << END
1.04 3.58
1.96 3.58
1.96 5.17
1.04 5.17
1.04 3.58
END
$d10 << END
1.04 1.83
1.96 1.83
1.96 3.42
1.04 3.42
1.04 1.83
END
$d11 << END
1.04 0.08
1.96 0.08
1.96 1.67
1.04 1.67
1.04 0.08
END
set title "Costs of multimarginal transport, and the largest size solved here in 5 s" noenhanced
set xlabel "" noenhanced
set xrange [0:2]
set xtics 0.5
set ylabel "" noenhanced
set yrange [0:7.6]
set ytics 2
unit = unit_length(2, 0, 40)
set label "NP-hard" at 0.5,7.3 center front noenhanced font ",13.8" offset 0,0
set label "Super-constant rank (clique, §5.4)" at 0.5,6.67 center front noenhanced font ",11.6" offset 0,0
set label "n = 8, k = 5: about 10⁵ tuples" at 0.5,6.33 center front noenhanced font ",10.4" offset 0,0
set label "Pairwise interactions (clique, §5.5)" at 0.5,5.67 center front noenhanced font ",11.6" offset 0,0
set label "n = 20, k = 9: about 10¹² tuples" at 0.5,5.33 center front noenhanced font ",10.4" offset 0,0
set label "Determinant (repulsive, §5.6.1)" at 0.5,4.67 center front noenhanced font ",11.6" offset 0,0
set label "n = 20, k = 10: about 10¹³ tuples" at 0.5,4.33 center front noenhanced font ",10.4" offset 0,0
set label "Coulomb-Buckingham (repulsive, §5.6.2)" at 0.5,3.67 center front noenhanced font ",11.6" offset 0,0
set label "n = 20, k = 10: about 10¹³ tuples" at 0.5,3.33 center front noenhanced font ",10.4" offset 0,0
set label "Coulomb (only conjectured hard, §5.6.2)" at 0.5,2.67 center front noenhanced font ",11.6" offset 0,0
set label "n = 20, k = 12: about 10¹⁶ tuples" at 0.5,2.33 center front noenhanced font ",10.4" offset 0,0
set label "2-SAT (§5.7)" at 0.5,1.67 center front noenhanced font ",11.6" offset 0,0
set label "n = 2, k = 64: about 10¹⁹ tuples" at 0.5,1.33 center front noenhanced font ",10.4" offset 0,0
set label "Barycenter, high dimension (cheapest hub, §7.3)" at 0.5,0.67 center front noenhanced font ",11.6" offset 0,0
set label "n = 10, k = 5: about 10⁵ tuples" at 0.5,0.33 center front noenhanced font ",10.4" offset 0,0
set label "Polynomial time" at 1.5,7.3 center front noenhanced font ",13.8" offset 0,0
set label "Graphical (a path, §6.5)" at 1.5,6.295 center front noenhanced font ",11.6" offset 0,0
set label "n = 20, k = 128: about 10¹⁶⁷ tuples" at 1.5,5.955 center front noenhanced font ",10.4" offset 0,0
set label "Set optimisation (network reliability, §6.6)" at 1.5,4.545 center front noenhanced font ",11.6" offset 0,0
set label "n = 2, k = 496: about 10¹⁴⁹ tuples" at 1.5,4.205 center front noenhanced font ",10.4" offset 0,0
set label "Low rank plus sparse (risk, to 0.01, §6.7)" at 1.5,2.795 center front noenhanced font ",11.6" offset 0,0
set label "n = 10, k = 128: about 10¹²⁸ tuples" at 1.5,2.455 center front noenhanced font ",10.4" offset 0,0
set label "Barycenter, fixed dimension (clouds in the plane, §7.4)" at 1.5,1.045 center front noenhanced font ",11.6" offset 0,0
set label "n = 20, k = 64: about 10⁸³ tuples" at 1.5,0.705 center front noenhanced font ",10.4" offset 0,0
unset key
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d2 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d3 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d4 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d5 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d6 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d7 u 1:2 w filledcurves closed fc rgb "#d55e00" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d8 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d9 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d10 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle, \
     $d11 u 1:2 w filledcurves closed fc rgb "#0072b2" fs transparent solid 0.15 border lc rgb "#444444" lw 0.7 notitle
unset multiplot
unset output
