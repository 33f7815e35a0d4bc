/* The families of "ot" instances. */
#ifndef OTB_GENERATORS_OT_FAMILIES_H
#define OTB_GENERATORS_OT_FAMILIES_H

#include "core/problems/ot/ot.h"
#include "generators/family.h"

extern const otb_family otb_mnist_family;
extern const otb_family otb_foreground_family;
extern const otb_family otb_clouds_family;

/* Where the thesis and its authors' scripts differ: the choices of the option "variant". */
typedef enum otb_image_variant { OTB_VARIANT_TEXT, OTB_VARIANT_SCRIPT } otb_image_variant;

/* An image whose pixels have their coordinates and no mass yet. */
otb_status otb_blank_image(otb_pool *pool, size_t height, size_t width, otb_measure *image,
                           otb_error *error);

/* Adds `noise` to the empty pixels, as the text says, or to all, as the scripts do. */
void otb_add_background(otb_measure *image, otb_image_variant variant, double noise);

#endif
