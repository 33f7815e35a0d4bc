#include "otbench/base.h"

#include <stdio.h>

int main(void) {
    return puts(otb_version()) < 0;
}
