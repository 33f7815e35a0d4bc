#!/usr/bin/env bash
# The problems read .npz, TIFF, JPEG and PLY, and each of them names a format that it does not read.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >mesh
printf 'x\n0\n' >point.csv
for problem in scale balance mmc mot reliability risk project "ot point.csv" \
    "barycenter point.csv" "ot point.csv point.csv --cost"; do
    # shellcheck disable=SC2086
    expect 2 solve $problem mesh
    has stderr "mesh is an OBJ file"
done
printf '[[1, 2], [3, 4]]\n' >rows
for problem in scale balance mmc reliability risk "ot point.csv"; do
    # shellcheck disable=SC2086
    expect 2 solve $problem rows
    has stderr "rows is a JSON file"
done
printf '2\nhydrogen\nH 0 0 0\nH 0 0 0.74\n' >atoms.xyz
expect 2 solve ot atoms.xyz atoms.xyz
has stderr "atoms.xyz is an XYZ file"

# A barycenter's array, of one point or square, is not taken in silence for points in space.
for rows in '2,5' '2,5\n3,7\n4,1'; do
    printf 'x,y\n%b\n' "$rows" >plane.csv
    expect 0 solve barycenter plane.csv plane.csv --out centre.npy
    expect 2 solve ot centre.npy centre.npy --as points --strict
    has stderr "give --mass 3"
    expect 0 solve ot centre.npy plane.csv --mass 3 --strict --json
    holds '.value < 1e-12'
done

/usr/bin/python3 -c 'import scipy, PIL' 2>/dev/null || skip "no SciPy or PIL"
/usr/bin/python3 - <<'PYTHON'
import numpy as np
import scipy.sparse
from PIL import Image

np.savez("data.npz", a=[1, 0], b=[0, 1], cost=[[0, 7], [3, 0]])
np.savez("measure.npz", points=[[0, 0, 0], [0, 0, 2]], mass=[1, 3])
scipy.sparse.save_npz("ring.npz", scipy.sparse.csc_matrix([[0, 1], [4, 0]]))
np.save("batch.npy", np.ones((1, 5, 2)))
dot = np.zeros((8, 16), dtype="u1")
dot[1, 2] = 255
Image.fromarray(dot).save("dot.png")
Image.fromarray(np.roll(dot, 3, axis=1).astype("f4") / 1e6).save("moved.tif")
Image.fromarray(0 * dot).save("stack.tif", save_all=True, append_images=[Image.fromarray(dot)])
flat = Image.new("L", (8, 8), 128)
flat.save("flat.jpg")
flat.save("flat.png")
PYTHON
printf 'x,y,z\n0,0,0\n' >origin.csv
printf '%s\n' ply 'format ascii 1.0' 'element vertex 2' 'property float '{x,y,z,nx,red} \
    end_header '0 0 0 5 1' '0 0 2 5 3' >cloud.ply

# gives VALUE ARGUMENT...
gives() {
    expect 0 solve "${@:2}" --json --threads 1
    holds "(.value - $1 | fabs) < 1e-6"
}
gives 7 ot data.npz:a data.npz:b --cost data.npz:cost --strict
holds '.inputs | any(startswith("data.npz:cost"))'
gives 3 ot measure.npz origin.csv --strict
gives 2.5 mmc ring.npz --strict
gives 4 balance ring.npz --strict
gives 9 ot dot.png moved.tif --strict
gives 6 ot stack.tif origin.csv --strict
gives 0 ot stack.tif:1 dot.png --strict
gives 0 ot flat.jpg flat.png
gives 2 ot cloud.ply origin.csv --strict
gives 0.75 ot cloud.ply <(sed 's/^0 0 2/0 0 1/' cloud.ply) --mass red
gives 25 ot cloud.ply <(sed 's/ 5 / 0 /' cloud.ply) --columns nx
expect 2 solve ot batch.npy batch.npy --strict
has stderr "a batch of one set of points"
gives 0 ot batch.npy batch.npy --as grid --strict
cat dot.png dot.png >twice.png
expect 2 solve ot twice.png dot.png --strict
has stderr "further data"
