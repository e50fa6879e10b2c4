/* Sets up the locale and the translations. */
#pragma once

/* Call first in main(). A program run from its build folder takes the catalogues from there. */
void gw_translation_init(void);
