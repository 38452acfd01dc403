/* Lets C++ include the installed headers. */
#ifndef A3_SOS_LINKAGE_H
#define A3_SOS_LINKAGE_H

#ifdef __cplusplus
#define A3_BEGIN_C extern "C" {
#define A3_END_C }
#else
#define A3_BEGIN_C
#define A3_END_C
#endif

#endif
