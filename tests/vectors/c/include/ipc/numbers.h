/* Constants for tables.c. */
#pragma once
#include <stdint.h>
#include "generated/config.h"

typedef unsigned short UNIT, *PUNIT;

enum { COLOR_RED = 1, COLOR_GREEN, COLOR_BLUE = COLOR_GREEN * 3 + 1 };
typedef enum { DELTA_DOWN = -300, DELTA_FLAT = 0, DELTA_UP = -DELTA_DOWN } DELTA;

#define BIT(n) (1u << (n))
#define PERM_READ BIT(0)
#define PERM_WRITE BIT(1)
#define PERM_ADMIN ((uint32_t) 1 << 31)
#define MAC_LENGTH (3 * sizeof(UNIT))

#define MESSAGES(X) X(R_ERROR) X(Q_FIND) X(R_FIND) X(Q_UNUSED) X(Q_READ) X(R_READ_SUCCESS) \
    X(R_READ_SUCCESS_DATA) X(R_READ_FAILURE) X(Q_LOGIN)
#define AS_TAG(name) DEMO_##name,
enum { MESSAGES(AS_TAG) };
