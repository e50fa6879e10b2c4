/* What comes before libxml2, for every XML file that is read. */
#pragma once

#include "editor/base/error.h"

/* Decodes as gw_text_decode() does, unless the file declares a code page, which is then left to the
 * parser. A code page that had to be guessed is put into *guessed, unless that is NULL. */
GBytes *gw_xml_decode(GBytes *bytes, const char **guessed);

/* Whether decoded XML is within editor/base/bounds.h. If not, *line is where it passes them. */
bool gw_xml_check_size(GBytes *text, int *line, GError **error);
