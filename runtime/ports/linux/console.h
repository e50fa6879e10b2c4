/* gwstation's standard error and output, behind a thread of their own, so that nothing waits when
 * nobody reads them. */
#pragma once

/* From now on g_printerr() only queues. What does not fit is dropped, and counted. */
void gw_console_start(void);

/* Prints "ready", after whatever has been logged unless that is stuck. */
void gw_console_ready(void);

/* Waits a moment for the queue to empty. */
void gw_console_flush(void);
