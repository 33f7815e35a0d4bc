# shellcheck shell=bash
# The first inputs of each fuzz target: seeds_NAME writes them into the current folder.
# run.sh sets $OTBENCH_DATA to the checkout.

# Each argument, with backslash escapes, becomes a file.
seed() {
    local text
    for text in "$@"; do
        seed_count=$((${seed_count:-0} + 1))
        printf '%b' "$text" >"seed$seed_count"
    done
}

# The last seed again, in other encodings.
seed_encodings() {
    gzip -n <"seed$seed_count" >"seed$seed_count.gz"
    iconv -f UTF-8 -t UTF-16 "seed$seed_count" >"seed$seed_count.utf16"
    iconv -f UTF-8 -t UTF-32 "seed$seed_count" >"seed$seed_count.utf32"
}

seed_npy() {
    local header="{'descr': '$1', 'fortran_order': $2, 'shape': ($3), }"
    seed "\\x93NUMPY\\x01\\x00\\x$(printf %02x ${#header})\\x00${header}0123456789abcdef"
}

seeds_measure() {
    seed 'x,y,mass\n0,0,1\n0,1,2\n1,0,0\n1,1,1\n' ',0,1\n0,1.5,2\n1,3,4\n' '# x y weight\n1 2 3\n' \
        '"x" "y"\n"1" 1D0 2\n"2" 3 4 # far\n' 'mass\n0,5\n0,25\n' 'id\ty\tx\na\t1\t2\nTotal\t1\t2\n' \
        '\xef\xbb\xbfsep=;\r\nA title;;\r\n;;\r\nX;Mass (kg)\r\n\xe2\x88\x921,5;"2,25"\r\n'
    seed '"X","lon","lat","freq"\n1,2,3,4\n2,5,6,1\n' '# x [m], mass [kg]\n0,1\n' '0,1\n5,5\n' \
        'PC1 PC2\n1 0 0\n2 1 0\n' 'a,1,2\n#b,3,4\nAll,4,6\n' ',count\n0.5,3\n2,1\n' 'x,y,0\n1,2,3\n'
    seed_encodings
    seed_npy '<f4' False '2, 2'
    seed_npy '<f2' True '2, 2, 2'
}

seeds_matrix() {
    local banner='%%MatrixMarket matrix'
    seed_npy '<f8' False '2,'
    seed_npy '>i2' True '2, 4'
    seed_npy '<c8' False '1, 2'
    seed_npy '<f2' False '8,'
    seed "$banner coordinate real general\n%\n2 2 3\n1 1 0\n2 1 -inf\n1 1 1e3\n" \
        "$banner coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 3 4\n" \
        "$banner coordinate pattern symmetric\n3 3 1\n3 1\n" \
        "$banner array integer skew-symmetric\n3 3\n1\n2\n3\n" \
        "$banner array real general\n2 1\n.5\n.5\n" ',a,b\na,0,1\nb,1,0\n' '0.25\n0.75\n'
    seed ',11,25,All\n11,0,1,1\n25,4,0,4\nAll,4,1,5\n' 'bin1_id,bin2_id,count\n0,0,1\n0,1,2\n' \
        ',,0\na,b,1\nb,a,2\n' '1 1 .5\n1 2 3\n2 1 4\n2 2 1\n' ',mass\nb,1\na,2\n' '0\n1\n2\n'
}

seeds_graph() {
    seed "(0, 1) a {'weight': np.float64(2), 'k': [1, 'x']}\\na b {}\\n" ',a,b\nb,,1\na,2,0\n' \
        '#\n# GMT Sun\na b c\nb a\n' "#\\n# GMT Sun\\na 1\\nb {'w': 1}\\n" '0 inf\n2 0\n' \
        'id,from_node,to_node,date\n1,#a,b,7\n2,B,#a,8\n' '0,1,2,3\n0,1,0,0\n1,0,0,0\n0,0,0,1\n1,0,0,0\n'
    seed_npy '<f4' False '2, 2'
    seed 'c x\np sp 3 2\na 1 2 5\na 2 3 -1\n' 'p s27.p 2000000000 1\na 1 2 3 4\n' \
        'p edge 3 2\nn 1 4\ne 1 2\ne 2 3\n' 'source,target,weight\na,b,1\nb,"c d",2.5\n' \
        '0 1\n1 900000000000\n' 'u v\nv w\nw u\n' '1;3;0,5\n3;1;2\n' \
        '%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 0\n2 1 4\n'
}

seeds_table() {
    seed 'u,v,q\n1,2,0.5\n' '1|2|0.5\n2|3|1\n' 'Links\n\n,Q,From,To\n0,"0,5",a,"b ""c"""\n'
    seed_encodings
}

seeds_cnf() {
    seed 'c x\np cnf 3 2\n1 -2 0\n2\n3 0\n%\n0\n' 'p cnf 0 1\n0\n'
}

seeds_image() {
    seed 'P2\n# x\n2 2\n9\n1 2\n3 4\n' 'P3 1 1 255 1 2 3' 'P5 2 1 65535\nabcd' 'P6 1 1 255\nabc' \
        '\x00\x00\x08\x03\x00\x00\x00\x01\x00\x00\x00\x02\x00\x00\x00\x02abcd' \
        '\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR\x00\x00\x00\x01\x00\x00\x00\x01\x08\x06\x00\x00\x00\x1f\x15\xc4\x89\x00\x00\x00\x0aIDAT\x78\x9c\x63\x00\x01\x00\x00\x05\x00\x01\x0d\x0a\x2d\xb4\x00\x00\x00\x00IEND\xae\x42\x60\x82'
}

# The files with this suffix that NumPy, SciPy, PIL and tifffile write for the tests.
seed_written() {
    /usr/bin/python3 "$OTBENCH_DATA/tests/formats/write_samples.py" ../samples
    cp ../samples/files/*."$1" .
}

seeds_npz() {
    seed_written npz
}

seeds_tiff() {
    seed_written tif
}

seeds_jpeg() {
    seed_written jpg
}

seeds_ply() {
    seed_written ply
}

seeds_json() {
    seed '[0, 1, 2]' '{"a": [[1.5, -Infinity, NaN], "x\\"]", 123456789012345678901234567890]}'
    seed_encodings
}

seeds_number() {
    seed 1.5 -1D-3 0.1234-105 9007199254740993 1,5 infinity 0.30000000000000004 4.9e-324
}

seeds_settings() {
    seed 'n=1e3 count=-2 rate=-0.25 map=ab file="my \\"x\\".csv" quiet' 'quiet=false'
}

# Each argument is a cost for two marginals of two points.
seed_costs() {
    local cost
    for cost in "$@"; do
        seed "{\"marginals\": [[0.5, 0.5], [0.25, 0.75]], \"cost\": {\"type\": $cost}}"
    done
}

seeds_instance() {
    seed 'u,v,q\na,b,0.5\nb,c,0.25\n' 'stock,period,return,probability\nA,1,1.1,0.5\nA,1,0.9,0.5\nA,2,1,1\n'
    seed_costs '"dense", "values": [[0, "inf"], [1, 2]]' \
        '"graphical", "factors": [{"scope": [0, 1], "values": [[0, 1], [1, 0]]}]' \
        '"lowrank", "terms": [[[1, 2], [3, 4]]], "sparse": [{"index": [0, 1], "value": 2}]'
    cp "$OTBENCH_DATA"/tests/compatibility/version1/*/instance.json . --backup=numbered
}

seeds_solution() {
    FUZZ_SEEDS=1 ../fuzz -runs=1 >/dev/null 2>&1
}

seeds_results() {
    local header=problem,case,instance,size_name,size,solver,eps,time_limit,repeat,status,verified
    seed "$header,seconds,gap,solved,task_status\not,c,c 1,n,1,a,0,9,1,optimal,1,0.1,0,1,ok\n\
ot,c,c 2,n,2,a,0,9,1,optimal,1,0.4,1e-9,1,ok\not,c,c 2,n,2,\"'=b,\"\"\",0,9,1,failed,1,2,1,0,ok\n"
}

seeds_suite() {
    cp "$OTBENCH_DATA"/suites/*.json .
}
