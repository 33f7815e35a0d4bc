"""Writes files with NumPy, SciPy, PIL and tifffile, for test_written.c and as seeds for fuzzing.

    write_samples.py FOLDER

Each FOLDER/files/NAME comes with FOLDER/expected/NAME.npy, the numbers that it holds, or NAME.txt,
words of the error that it must get; with both, they are words of a warning.
"""
import bz2
import gzip
import io
import lzma
import pickle
import sqlite3
import struct
import sys
import tarfile
import zipfile
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse
import tifffile
from PIL import Image, ImageOps

FOLDER = Path(sys.argv[1])
RANDOM = np.random.default_rng(14)
GREY = RANDOM.integers(0, 256, (5, 7)).astype("u1")
RGBA = RANDOM.integers(0, 256, (5, 7, 4)).astype("u1")
RGB = RGBA[..., :3].copy()
ORIENTATION = 274


def sample(name: str, data: bytes, values: Any = None, words: str = "") -> None:
    if ":" not in name:  # FILE:PART names a part of an earlier file
        (FOLDER / "files" / name).write_bytes(data)
    if values is not None:
        np.save(FOLDER / "expected" / f"{name}.npy", np.asarray(values, dtype=float))
    if words:
        (FOLDER / "expected" / f"{name}.txt").write_text(words)


def written(write: Any, *arguments: Any, **options: Any) -> bytes:
    stream = io.BytesIO()
    write(stream, *arguments, **options)
    return stream.getvalue()


def luma(rgb: Any) -> Any:
    return np.asarray(rgb, dtype=float)[..., :3] @ [299, 587, 114] / 1000


def ink_luma(cmyk: Any) -> Any:
    ink = np.asarray(cmyk, dtype=float)
    return luma((255 - ink[..., :3]) * (255 - ink[..., 3:]) / 255)


def pil_tiffs() -> None:
    def tiff(name: str, image: Any, values: Any, **options: Any) -> None:
        sample(f"{name}.tif", written(image.save, "TIFF", **options), values)

    for compression in ["raw", "tiff_lzw", "tiff_adobe_deflate", "packbits", "lzma", "zstd"]:
        tiff(compression, Image.fromarray(GREY), GREY, compression=compression)
    for compression in ["raw", "group3", "group4"]:
        tiff(f"bits_{compression}", Image.fromarray(GREY > 99), GREY > 99, compression=compression)
    for values in [GREY.astype("u2") * 251, GREY.astype("i4") * 8000001, (GREY / 7).astype("f4")]:
        tiff(f"pil_{values.dtype}", Image.fromarray(values), values, compression="tiff_lzw")
    tiff("rgb", Image.fromarray(RGB), luma(RGB))
    tiff("rgba", Image.fromarray(RGBA), luma(RGB) * RGBA[..., 3] / 255)
    tiff("grey_alpha", Image.fromarray(RGBA[..., :2].copy()), RGBA[..., 0] * (RGBA[..., 1] / 255))
    tiff("cmyk", Image.fromarray(RGBA, "CMYK"), ink_luma(RGBA))
    tiff("ycbcr", Image.fromarray(RGB, "YCbCr"), RGB[..., 0])
    palette = Image.fromarray(RGB).quantize(9)
    tiff("palette", palette, 256 * luma(palette.convert("RGB")))
    for mode in ["RGB", "YCbCr"]:
        lossy = written(Image.fromarray(RGB).convert(mode).save, "TIFF", compression="jpeg")
        sample(f"jpeg_{mode}.tif", lossy, luma(Image.open(io.BytesIO(lossy)).convert("RGB")))
    sample("lab.tif", written(Image.fromarray(RGB, "LAB").save, "TIFF"), words="colours")
    pages = [Image.fromarray(page) for page in [GREY, 255 - GREY]]
    tiff("pages", pages[0], [GREY, 255 - GREY], save_all=True, append_images=pages[1:])
    uneven = written(pages[0].save, "TIFF", save_all=True, append_images=[Image.fromarray(GREY.T)])
    sample("uneven.tif", uneven, words="FILE:INDEX")
    sample("uneven.tif:1", b"", GREY.T)


def tifffile_tiffs() -> None:
    def tiff(name: str, stored: Any, values: Any, words: str = "", **options: Any) -> None:
        sample(f"{name}.tif", written(tifffile.imwrite, stored, **options), values, words)

    wide = RANDOM.integers(0, 2**32, (19, 35)).astype("u4")
    tiff("tiles", wide, wide, tile=(16, 16), compression="zlib")
    tiff("strips", wide, wide, rowsperstrip=4, compression="zlib", predictor=True, byteorder=">")
    for kind in ["f2", "f8", "u8", "i2"]:
        values = (GREY / 3).astype(kind)
        tiff(f"big_{kind}", values, values, bigtiff=True, byteorder=">")
    tiff("white", GREY, 255 - GREY, photometric="miniswhite")
    tiff("white_bits", GREY > 99, GREY <= 99, photometric="miniswhite")
    deep = RGB.astype("u2") * 250
    planes = np.moveaxis(deep, 2, 0)
    tiff("planes", planes, luma(deep), photometric="rgb", planarconfig="separate", rowsperstrip=2)
    tiff("plane_tiles", planes, luma(deep), photometric="rgb", planarconfig="separate",
         tile=(16, 16))
    tiff("premultiplied", RGBA, luma(RGB), extrasamples=["assocalpha"])
    tiff("fourth", RGBA, luma(RGB), "not marked as alpha", extrasamples=["unspecified"])
    tiff("bands", RGBA, None, "several bands", photometric="minisblack", planarconfig="contig")
    tiff("negative", -np.eye(2), None, "pixel (0, 0) is negative")
    tiff("nan", np.full((2, 2), np.nan), None, "NaN")
    tiff("complex", np.eye(2, dtype="c8"), None, "complex")
    stack = np.stack([GREY, GREY // 2, GREY // 3, GREY // 4, GREY // 5, GREY // 6])
    tiff("imagej", stack, stack, imagej=True, metadata={"axes": "ZYX"})
    tiff("channels", stack.reshape(3, 2, 5, 7), None, "several channels", imagej=True)
    tiff("four_axes", stack.reshape(3, 2, 5, 7), None, "several channels")
    tiff("three_axes", stack, stack)
    tiff("unlisted", stack, None, "lists only 1", truncate=True)
    stream = io.BytesIO()
    with tifffile.TiffWriter(stream) as writer:
        writer.write(GREY)
        writer.write(GREY[::2, ::2], subfiletype=1)
    sample("overview.tif", stream.getvalue(), GREY)
    whole = written(tifffile.imwrite, GREY)
    sample("cut.tif", whole[:-9], words="truncated")
    sample("twice.tif", whole + whole, GREY, "further data")
    sample("cut_stack.tif", written(tifffile.imwrite, stack)[:-300], words="truncated")


def jpegs() -> None:
    def decoded(data: bytes) -> Any:
        return ImageOps.exif_transpose(Image.open(io.BytesIO(data)))

    grey = written(Image.fromarray(GREY).save, "JPEG")
    sample("grey.jpg", grey, decoded(grey))
    sample("padded.jpg", grey + bytes(9), decoded(grey))
    sample("twice.jpg", grey + grey, decoded(grey), "further data")
    sample("cut.jpg", grey[:-12], words="truncated")
    sample("cut_and_closed.jpg", grey[:-12] + grey[-2:], words="premature end")
    for progressive in [False, True]:
        colour = written(Image.fromarray(RGB).save, "JPEG", progressive=progressive)
        sample(f"colour_{progressive}.jpg", colour, luma(decoded(colour)))
    inked = written(Image.fromarray(RGBA, "CMYK").save, "JPEG")
    sample("cmyk.jpg", inked, ink_luma(decoded(inked)))
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[ORIENTATION] = orientation
        turned = written(Image.fromarray(GREY).save, "JPEG", exif=exif)
        sample(f"turned_{orientation}.jpg", turned, decoded(turned))
        upright = decoded(written(Image.fromarray(GREY).save, "PNG", exif=exif))
        stored = written(Image.fromarray(GREY).save, "TIFF", tiffinfo={ORIENTATION: orientation})
        sample(f"turned_{orientation}.tif", stored, upright)


def other_images() -> None:
    image = Image.fromarray(GREY)
    png = written(image.save, "PNG")
    sample("padded.png", png + b"\r\n", GREY)
    sample("twice.png", png + png, GREY, "further data")
    animated = written(image.save, "PNG", save_all=True, append_images=[Image.fromarray(~GREY)])
    sample("animated.png", animated, GREY, "first frame")
    sample("comment.pgm", b"P5 7 5 255#c\n" + GREY.tobytes(), GREY)
    sample("comment_and_space.pgm", b"P5 7 5 255#c\n\n" + GREY.tobytes(), GREY)
    sample("long.idx", b"\0\0\x08\3" + struct.pack(">3I", 1, 4, 7) + GREY.tobytes(), GREY[:4],
           "further data")


def archives() -> None:
    points = RANDOM.random((4, 3))
    plain = written(np.savez, points)
    sample("plain.npz", plain, points)
    sample("packed.npz", written(np.savez_compressed, a=np.asfortranarray(RGB)), RGB)
    sample("gzipped.npz", gzip.compress(plain), points)
    sample("several.npz", written(np.savez, a=points, b=GREY), words="a, b; choose one")
    sample("several.npz:b", b"", GREY)
    sample("several.npz:c", b"", words="a, b; choose one")
    sample("measure.npz", written(np.savez, mass=points[:, 2], points=points[:, :2]), points)
    sample("axes.npz", written(np.savez, y=points[:, 1], x=points[:, 0]), points[:, :2])
    sample("labels.npz", written(np.savez, X=points, y=points[:, 0]), words="choose one")
    sample("objects.npz", written(np.savez, np.array([{}])), words="dtype")
    sample("cut.npz", plain[:-30], words="truncated")
    sample("twice.npz", plain + plain, words="further data")
    sample("flipped.npz", plain.replace(points.tobytes()[:8], bytes(8)), words="CRC")
    # Past this limit, zipfile writes the records of zip64 that a file of 4 GiB needs.
    limit = vars(zipfile)["ZIP64_LIMIT"]
    vars(zipfile)["ZIP64_LIMIT"] = 1
    sample("zip64.npz", written(np.savez_compressed, points), points)
    vars(zipfile)["ZIP64_LIMIT"] = limit


def sparse_archives() -> None:
    dense = RANDOM.random((4, 6)) * (RANDOM.random((4, 6)) < 0.4)
    matrix = scipy.sparse.coo_matrix(dense)
    layouts = [matrix, matrix.tocsr(), matrix.tocsc(), matrix.todia(), matrix.tobsr((2, 3))]
    for stored in layouts:
        for packed in [False, True]:
            data = written(scipy.sparse.save_npz, stored, compressed=packed)
            sample(f"{stored.format}_{packed}.npz", data, dense)
    repeats = scipy.sparse.coo_matrix(([3, 4j, 1], ([0, 0, 1], [1, 1, 0])))
    sample("repeats.npz", written(scipy.sparse.save_npz, repeats), [[0, 5], [1, 0]])
    empty = scipy.sparse.csr_matrix((2, 3), dtype=bool)
    sample("empty.npz", written(scipy.sparse.save_npz, empty), np.zeros((2, 3)))
    parts: dict[str, Any] = {"format": "csr", "shape": [2, 2], "data": [1, 2], "indices": [1, 0],
                             "indptr": [0, 1, 2]}
    sample("unicode.npz", written(np.savez, **parts), [[0, 1], [2, 0]])
    for name, wrong in [("indices", [2, 0]), ("indptr", [0, 2, 1]), ("shape", [2, 2**31])]:
        sample(f"wrong_{name}.npz", written(np.savez, **{**parts, name: wrong}), words=name)


def meshes() -> None:
    values = np.array([[0.5, 1, -2, 0.25, 255], [3, 4.1, 5, np.nan, 7], [0, 0, 0, 1, 0]])
    header = ("ply\nformat {} 1.0\ncomment was binary_big_endian\nelement face 1\n"
              "property list uchar int vertex_indices\nelement vertex 3\nproperty float nx\n"
              "property float x\nproperty double y\nproperty short z\nproperty uchar red\n"
              "end_header\n")
    rows = [(nx, x, y, int(z), int(red)) for x, y, z, nx, red in values]
    text = header.format("ascii") + "3 0 1 2\n" + "".join("%r %r %r %r %r\n" % row for row in rows)
    sample("ascii.ply", text.encode(), values)
    sample("windows.ply", text.replace("\n", "\r\n").encode("utf-8-sig"), values)
    sample("hidden.ply", (text + "\0 1 1 1 1 1\n").encode(), words="more data")
    sample("crlf.ply", text.replace("\n", "\r\n").encode(), values)
    sample("long.ply", (text + "1 1 1 1 1\n").encode(), words="more data")
    sample("wide.ply", (text[:-1] + " 1\n").encode(), words="more numbers")
    sample("huge.ply", text.replace("vertex 3", "vertex 2000000000").encode(), words="promises")
    for order, name in [("<", "little"), (">", "big")]:
        data = header.format(f"binary_{name}_endian").encode()
        data += struct.pack(f"{order}B3i", 3, 0, 1, 2)
        data += np.array(rows, dtype=",".join(order + kind for kind in "f4 f4 f8 i2 u1".split())
                         ).tobytes()
        sample(f"{name}.ply", data, values)
        sample(f"{name}_cut.ply", data[:-1], words="truncated")
        sample(f"{name}_long.ply", data + bytes(19), words="more data")


def foreign_files() -> None:
    """The names have no suffix, so that the content alone tells the format."""
    def zipped(member: str) -> bytes:
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            archive.writestr(member, "1,2\n")
        return stream.getvalue()

    tar = io.BytesIO()
    with tarfile.open(fileobj=tar, mode="w:gz") as bundle:
        bundle.addfile(tarfile.TarInfo("a.csv"))
    database = sqlite3.connect(":memory:")
    database.execute("create table t (x)")
    files = {
        "a bz2 file": bz2.compress(b"1,2\n"), "an xz file": lzma.compress(b"1,2\n"),
        "a tar archive": tar.getvalue(), "a zip archive": zipped("a.csv"),
        "an XLSX file": zipped("xl/workbook.xml"), "a PyTorch file": zipped("archive/data.pkl"),
        "an SQLite file": database.serialize(), "a pickle file": pickle.dumps(GREY),
        "a MAT file": written(scipy.io.savemat, {"a": GREY}),
    }
    for name, kind in [("a GIF", "GIF"), ("a BMP", "BMP"), ("a WebP", "WEBP"), ("a PDF", "PDF"),
                       ("a JPEG 2000", "JPEG2000")]:
        files[f"{name} file"] = written(Image.fromarray(GREY).save, kind)
    for number, (words, data) in enumerate(files.items()):
        sample(f"foreign{number}", data, words=f"is {words}")


for part in ["files", "expected"]:
    (FOLDER / part).mkdir(parents=True, exist_ok=True)
for kind_of_file in [pil_tiffs, tifffile_tiffs, jpegs, other_images, archives, sparse_archives,
                     meshes, foreign_files]:
    kind_of_file()
