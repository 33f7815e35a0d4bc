/* Formats that are not read, by their signatures. */
#include "core/base/numeric.h"
#include "core/formats/binary.h"
#include "core/formats/cell.h"
#include "core/formats/foreign.h"

#include <string.h>

typedef struct signature {
    size_t offset;
    const char *magic; /* null for a format that has none */
    size_t length;
    const char *suffixes;
    const char *name;
} signature;

#define AT(offset, magic) offset, magic, sizeof(magic) - 1
#define NO_MAGIC 0, NULL, 0
#define ZIP AT(0, "PK\3\4")
#define HDF5 AT(0, "\x89HDF\r\n")
#define UNPACK "; unpack it, or use gzip"
#define TORCH "a PyTorch file; save the tensor as .npy"
#define STL "an STL file" OTB_AS_POINTS
#define XLSX "an XLSX file (an Excel workbook)" OTB_AS_TABLE
#define ODS "an ODS file (an OpenDocument spreadsheet)" OTB_AS_TABLE
#define MATLAB "a MAT file (MATLAB); save the matrix as Matrix Market or CSV"
#define RDS "an RDS file (R)" OTB_AS_TABLE
#define RDATA "an RData file (R)" OTB_AS_TABLE
#define NETCDF "a NetCDF file" OTB_AS_ARRAY
#define NIFTI "a NIfTI file" OTB_AS_ARRAY
#define PICKLE "a pickle file (Python); save the data as .npy or CSV"
#define FEATHER "a Feather or Arrow file" OTB_AS_TABLE
#define CONTACTS "; dump its contacts as row, column, value triplets"

/* Among rows with the same magic, the suffix decides, and the first is the fallback. */
static const signature signatures[] = {
    {AT(0, "\x80\2\x8A\x0A\x6C\xFC\x9C\x46"), "pt|pth", TORCH},
    {ZIP, "zip", "a zip archive; unpack it"},
    {ZIP, "xlsx|xlsm|xlsb", XLSX},
    {ZIP, "ods", ODS},
    {AT(0, "PK\5\6"), "", "an empty zip or .npz archive"},
    {AT(0, "\xD0\xCF\x11\xE0"), "xls", "an XLS file (an Excel workbook)" OTB_AS_TABLE},
    {AT(0, "\x1F\x8B"), "", "compressed with gzip twice; unpack it once"},
    {AT(0, "BZh"), "bz2", "a bz2 file (bzip2)" UNPACK},
    {AT(0, "BZh"), "rds", RDS},
    {AT(0, "BZh"), "rda|rdata", RDATA},
    {AT(0, "\xFD\x37zXZ"), "xz", "an xz file" UNPACK},
    {AT(0, "\xFD\x37zXZ"), "rds", RDS},
    {AT(0, "\xFD\x37zXZ"), "rda|rdata", RDATA},
    {AT(0, "\x28\xB5\x2F\xFD"), "zst", "a zstd file" UNPACK},
    {AT(0, "\4\x22\x4D\x18"), "lz4", "an LZ4 file" UNPACK},
    {AT(0, "\x5D\0\0"), "lzma", "an LZMA file" UNPACK},
    {AT(0, "\x1F\x9D"), "z", "a .Z file (compress)" UNPACK},
    {AT(0, "7z\xBC\xAF"), "7z", "a 7z archive; unpack it"},
    {AT(0, "Rar!\x1A"), "rar", "a RAR archive; unpack it"},
    {AT(257, "ustar"), "tar|tgz", "a tar archive; unpack it"},
    {AT(0, "MATLAB "), "mat", MATLAB},
    {HDF5, "h5|hdf5|hdf", "an HDF5 file" OTB_AS_ARRAY},
    {HDF5, "nc|nc4", "a NetCDF file (HDF5)" OTB_AS_ARRAY},
    {HDF5, "h5ad", "an AnnData file (HDF5)" OTB_AS_ARRAY},
    {HDF5, "cool|mcool", "a Cooler file (HDF5)" CONTACTS},
    {AT(512, "\x89HDF\r\n"), "", "an HDF5 file" OTB_AS_ARRAY},
    {AT(0, "\x0E\3\x13\1"), "h4", "an HDF4 file" OTB_AS_ARRAY},
    {AT(0, "CDF\1"), "nc", NETCDF},
    {AT(0, "CDF\2"), "", NETCDF},
    {AT(0, "CDF\5"), "", NETCDF},
    {AT(0, "HIC\0"), "hic", "a .hic file (Hi-C)" CONTACTS},
    {AT(0, "PAR1"), "parquet", "a Parquet file" OTB_AS_TABLE},
    {AT(0, "ARROW1"), "feather|arrow|arrows", FEATHER},
    {AT(0, "FEA1"), "", FEATHER},
    {AT(0, "\xFF\xFF\xFF\xFF"), "", FEATHER},
    {AT(0, "Obj\1"), "avro", "an Avro file" OTB_AS_TABLE},
    {AT(0, "SQLite format 3"), "sqlite", "an SQLite file" OTB_AS_TABLE},
    {AT(0, "<stata_dta>"), "dta", "a Stata file" OTB_AS_TABLE},
    {AT(0, "$FL2"), "sav", "an SPSS file" OTB_AS_TABLE},
    {AT(0, "X\n\0\0\0"), "rds", RDS},
    {AT(0, "RDX2\n"), "rda|rdata", RDATA},
    {AT(0, "RDX3\n"), "", RDATA},
    {AT(0, "GIF8"), "gif", "a GIF file" OTB_AS_IMAGE},
    {AT(8, "WEBP"), "webp", "a WebP file" OTB_AS_IMAGE},
    {AT(8, "WAVE"), "wav", "a WAV file" OTB_AS_ARRAY},
    {AT(4, "jP  \r\n"), "jp2|j2k", "a JPEG 2000 file" OTB_AS_IMAGE},
    {AT(4, "ftypavif"), "avif", "an AVIF file" OTB_AS_IMAGE},
    {AT(4, "ftyphei"), "heic|heif", "a HEIC file" OTB_AS_IMAGE},
    {AT(4, "ftyp"), "mp4|mov", "an MP4 file; save a frame as PNG"},
    {AT(0, "\x76\x2F\x31\1"), "exr", "an OpenEXR file" OTB_AS_IMAGE},
    {AT(0, "8BPS"), "psd", "a Photoshop file" OTB_AS_IMAGE},
    {AT(0, "P4\n"), "pbm", "a PBM file" OTB_AS_IMAGE},
    {AT(0, "P7\n"), "pam", "a PAM file" OTB_AS_IMAGE},
    {AT(0, "Pf\n"), "pfm", "a PFM file" OTB_AS_IMAGE},
    {AT(0, "PF\n"), "", "a PFM file" OTB_AS_IMAGE},
    {AT(344, "n+1\0"), "nii", NIFTI},
    {AT(344, "ni1\0"), "", NIFTI},
    {AT(4, "n+2\0"), "", NIFTI},
    {AT(128, "DICM"), "dcm", "a DICOM file" OTB_AS_ARRAY},
    {AT(208, "MAP "), "mrc", "an MRC file" OTB_AS_ARRAY},
    {AT(0, "GRIB"), "grib|grib2", "a GRIB file" OTB_AS_ARRAY},
    {AT(0, "LASF"), "las|laz", "a LAS file" OTB_AS_POINTS},
    {AT(0, "glTF"), "glb", "a glTF file" OTB_AS_POINTS},
    {AT(0, "\0\0\x27\x0A"), "shp", "a shapefile" OTB_AS_POINTS},
    {AT(8, "{\""), "safetensors", "a safetensors file" OTB_AS_ARRAY},
    {AT(0, "\x80\2"), "pkl|pickle|joblib", PICKLE},
    {AT(0, "\x80\3"), "", PICKLE},
    {AT(0, "\x80\4"), "", PICKLE},
    {AT(0, "\x80\5"), "", PICKLE},
    {AT(0, "BM"), "bmp", "a BMP file" OTB_AS_IMAGE},
    {NO_MAGIC, "ico", "an ICO file" OTB_AS_IMAGE},
    {NO_MAGIC, "tga", "a TGA file" OTB_AS_IMAGE},
    {NO_MAGIC, "sas7bdat", "a SAS file" OTB_AS_TABLE},
    {NO_MAGIC, "stl", STL},
};

/* A table may open with "BM" or "PAR1", but holds no control character. Wide text may hold any
 * byte, so it is known by its byte-order mark. */
static bool may_be_text(const otb_source *source) {
    enum { BYTES_EXAMINED = 4096, DOS_END = 0x1A };
    const unsigned char *bytes = (const unsigned char *)source->bytes;
    if (strncmp(source->bytes, "\xFF\xFE", 2) == 0 || strncmp(source->bytes, "\xFE\xFF", 2) == 0)
        return true;
    for (size_t i = 0; i < otb_min_size(source->size, BYTES_EXAMINED); i++)
        if (bytes[i] < '\t' || (bytes[i] > '\r' && bytes[i] < ' ' && bytes[i] != DOS_END))
            return false;
    return true;
}

static bool matches(const otb_source *source, const signature *sign) {
    return sign->magic && sign->offset + sign->length <= source->size &&
           memcmp(source->bytes + sign->offset, sign->magic, sign->length) == 0;
}

/* The names of a zip file's members stand in it uncompressed. */
static const char *zipped_format(const otb_source *source) {
    static const char *const members[][2] = {{"xl/workbook.", XLSX},
                                             {"opendocument.spreadsheet", ODS},
                                             {"/data.pkl", TORCH},
                                             {"word/document.xml", "a Word file" OTB_AS_TABLE}};
    for (size_t i = 0; otb_source_is_zip(source) && i < OTB_COUNT(members); i++)
        if (memmem(source->bytes, source->size, members[i][0], strlen(members[i][0])))
            return members[i][1];
    return NULL;
}

/* Binary STL has no magic, but its size follows from its count of triangles. */
static bool is_binary_stl(const otb_source *source) {
    enum { COUNT_AT = 80, HEADER = 84, TRIANGLE = 50 };
    return source->size > HEADER &&
           source->size == HEADER + TRIANGLE * otb_load_bits(source->bytes + COUNT_AT, 4, false);
}

/* Formats whose first line is theirs alone, and those that only their name tells from a table. */
static const char *opening_format(const char *text, const char *path) {
    static const struct {
        const char *opening, *suffixes, *name;
    } formats[] = {
        {"version https://git-lfs", NULL, "a Git LFS pointer; fetch the data with git lfs pull"},
        {"%PDF-", NULL, "a PDF file; save its table as CSV, or its picture as PNG"},
        {"%!PS-Adobe", NULL, "a PostScript file" OTB_AS_IMAGE},
        {"{\\rtf1", NULL, "an RTF file; save it as plain text"},
        {"SIMPLE  =   ", NULL, "a FITS file" OTB_AS_ARRAY},
        {"NRRD000", NULL, "an NRRD file" OTB_AS_ARRAY},
        {"# vtk DataFile", NULL, "a VTK file" OTB_AS_POINTS},
        {"# .PCD v", NULL, "a PCD file" OTB_AS_POINTS},
        {"$MeshFormat", NULL, "a Gmsh file" OTB_AS_POINTS},
        {"RDA2\nA\n", NULL, RDATA},
        {"RDA3\nA\n", NULL, RDATA},
        {"A\n", "rds", RDS},
        {"P1", "pbm", "a PBM file" OTB_AS_IMAGE},
        {"P4", "pbm", "a PBM file" OTB_AS_IMAGE},
        {"(", "pkl|pickle", PICKLE},
        {"cnumpy.", NULL, PICKLE},
        {"NAME", "tsp", "a TSPLIB file" OTB_AS_POINTS},
        {"NAME", "mps", "an MPS file (a linear program); give the costs and masses as tables"}};
    for (size_t i = 0; i < OTB_COUNT(formats); i++)
        if (strncmp(text, formats[i].opening, strlen(formats[i].opening)) == 0 &&
            (!formats[i].suffixes || otb_has_suffix(path, formats[i].suffixes)))
            return formats[i].name;
    return NULL;
}

const char *otb_foreign_binary(const otb_source *source) {
    const char *name = opening_format(source->bytes, source->path);
    if (name || may_be_text(source))
        return name;
    if ((name = is_binary_stl(source) ? STL : zipped_format(source)))
        return name;
    for (const signature *sign = signatures; sign < signatures + OTB_COUNT(signatures); sign++) {
        if (matches(source, sign) && otb_has_suffix(source->path, sign->suffixes))
            return sign->name;
        name = !name && matches(source, sign) ? sign->name : name;
    }
    return name;
}

const char *otb_foreign_suffix(const char *path) {
    for (size_t i = 0; i < OTB_COUNT(signatures); i++)
        if (otb_has_suffix(path, signatures[i].suffixes))
            return signatures[i].name;
    return NULL;
}
