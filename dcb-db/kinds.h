/* What a driver is, by the type and subtype in its DIB. Its name says nothing. */
#ifndef A3_DCB_DB_KINDS_H
#define A3_DCB_DB_KINDS_H

#include "dcb-db/layout.h"

/* NULL unless the type, the subtype and the DCB's size all fit a known layout. */
const dcb_layout *dcb_layout_for(uint8_t type, uint8_t subtype, size_t dcb_size);
dcb_text dcb_device_kind(uint8_t type, uint8_t subtype, size_t dcb_size);
/* For bytes that come without a DIB. NULL if no layout has this size. */
const dcb_layout *dcb_layout_of_size(size_t dcb_size, bool serial);

#endif
