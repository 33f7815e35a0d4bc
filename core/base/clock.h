#ifndef OTB_CORE_BASE_CLOCK_H
#define OTB_CORE_BASE_CLOCK_H

/* Seconds from an arbitrary origin. */
double otb_wall_seconds(void);

/* Processor seconds that all threads of this process have used. */
double otb_cpu_seconds(void);

#endif
