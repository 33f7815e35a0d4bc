/* What people and their libraries call columns. Each list is in lower case, as "a|b|c". */
#ifndef OTB_CORE_FORMATS_COLUMN_NAMES_H
#define OTB_CORE_FORMATS_COLUMN_NAMES_H

#include <stdbool.h>

/* Masses: for certain; if they stand beside coordinates; and perhaps, as a word of a name. */
#define OTB_MASS_NAMES "mass|weight|masses|weights"
#define OTB_FREQUENCY_NAMES                                                                        \
    "prob|probs|proba|probability|probabilities|pmf|proportion|freq|freqs|frequency|frequencies|"  \
    "count|counts|density|sample_weight|sample_weights|sampling_weight"
#define OTB_AMOUNT_WORDS                                                                           \
    OTB_MASS_NAMES "|" OTB_FREQUENCY_NAMES                                                         \
                   "|value|values|val|population|pop|intensity|amount|size|total|share|fraction|"  \
                   "percent|pct|quantity|qty|demand|supply|capacity|abundance|wt|wgt|cnt|pdf"
#define OTB_AMOUNT_LETTERS "m|w|p|n"
/* Beside one of these, a weight may be a measurement too. */
#define OTB_BODY_WORDS "height|age|bmi|length|horsepower|mpg"
#define OTB_SUBSTANCE_WORDS "temperature|temp|pressure|viscosity|acidity|salinity|porosity"

#define OTB_LONGITUDE_NAMES "lon|lng|long|longitude"
#define OTB_LATITUDE_NAMES "lat|latitude"
#define OTB_PLACE_NAMES "x|y|z|t|time|" OTB_LONGITUDE_NAMES "|" OTB_LATITUDE_NAMES
#define OTB_AXIS_NAMES OTB_PLACE_NAMES "|row|col|column|i|j|k"
#define OTB_SPACE_TIME_WORDS OTB_PLACE_NAMES "|alt|altitude|ele|elev|elevation|height|depth"

/* Columns that only tell rows apart, and words of columns that may put them in classes. */
#define OTB_INDEX_NAMES "|#|index|rownames|row.names|level_0|level_1|row_0"
#define OTB_LABEL_NAMES "id|name|label|idx|point_id|comment|comments|note|notes|remark|remarks"
#define OTB_KEY_NAMES "key|objectid|fid|gid|oid|uid|eid|pid|uuid|guid|geoid|rowid|fips|barcode"
#define OTB_KEY_WORDS "id|ids|idx|fid|gid|uid"
#define OTB_CLASS_WORDS                                                                            \
    "label|labels|class|cluster|group|category|type|target|species|batch|sample|subject|code|zip|" \
    "no|nr|number|index|year"
#define OTB_TOTAL_NAMES "total|totals|grand total"
#define OTB_MARGIN_NAMES "all|sum|" OTB_TOTAL_NAMES
#define OTB_SUMMARY_WORDS "total|totals|subtotal|sum|overall|mean|average|avg"

/* Arcs, and the entries of a matrix. */
#define OTB_TAIL_NAMES "u|source|from|tail|src|start|origin|node1|fromnodeid"
#define OTB_HEAD_NAMES "v|target|to|head|dst|end|destination|dest|node2|tonodeid"
#define OTB_LENGTH_NAMES "cost|length|distance|value"
#define OTB_EDGE_KEY_NAMES "edge|edge_id|edgeid|eid|index"
#define OTB_DATE_WORDS "timestamp|ts|date|datetime|created|epoch|unixtime"
#define OTB_ROW_NAMES "row|rows|i|bin1_id|bin1|var1|level_0|" OTB_TAIL_NAMES
#define OTB_COL_NAMES "column|col|cols|j|bin2_id|bin2|var2|level_1|" OTB_HEAD_NAMES
#define OTB_ENTRY_NAMES "value|val|data|x|count|freq|" OTB_MASS_NAMES "|" OTB_LENGTH_NAMES
#define OTB_RELIABILITY_NAMES "q|reliability|probability|prob|p|weight"

#define OTB_STOCK_NAMES "stock|asset|ticker"
#define OTB_PERIOD_NAMES "period|year"
#define OTB_RETURN_NAMES "return"
#define OTB_CHANCE_NAMES "probability|prob|mass|weight"

/* Whether the name is in the list, in any letter case and without a unit, as in "Mass (kg)". */
bool otb_name_is(const char *name, const char *list);

/* Whether a word of the name is: "body_mass", "body mass" and "bodyMass" have two words each. */
bool otb_name_has_word(const char *name, const char *list);

/* What a library makes up for a column without a name: 0, V1, X1. */
bool otb_name_is_numbered(const char *name);

/* The index of pandas or R, also once it has been read and written again: "Unnamed: 0.1". */
bool otb_name_is_index(const char *name);

/* Such as cell_id or OBJECTID. */
bool otb_name_is_key(const char *name);

/* Whether people often give a column this name. */
bool otb_name_is_usual(const char *name);

/* Whether it is spelt as no word of a sentence is: PC1, x_m, Sepal.Length. */
bool otb_name_is_technical(const char *name);

#endif
