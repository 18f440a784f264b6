/* What the stream's reader and writer share: the bytes on the wire. */
#ifndef PPM_STREAM_WIRE_H
#define PPM_STREAM_WIRE_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define WIRE_MAGIC "\x89PPC\r\n\x1a\n"

enum {
    WIRE_MAGIC_SIZE = 8,
    WIRE_NAME_SIZE = 8,
    WIRE_PREFIX_SIZE = 16, /* a data record's row count and time */
    WIRE_CHUNK = 4096      /* values converted at once */
};

typedef enum { WIRE_F64, WIRE_F32, WIRE_I64, WIRE_I32, WIRE_U8, WIRE_UNKNOWN } wire_type;

static inline wire_type wire_type_of(const char *name) {
    static const char *const names[] = {"f64", "f32", "i64", "i32", "u8"};
    for (wire_type type = WIRE_F64; type < WIRE_UNKNOWN; type++)
        if (strcmp(name, names[type]) == 0)
            return type;
    return WIRE_UNKNOWN;
}

/* Every type's name ends in its bits, so unknown ones can be skipped. Zero if malformed. */
static inline size_t wire_size(const char *type) {
    const unsigned long bits = *type ? strtoul(type + 1, NULL, 10) : 0;
    return bits % 8 == 0 && bits <= 4096 ? bits / 8 : 0;
}

static inline void wire_store(uint8_t *bytes, uint64_t value, size_t size) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    memcpy(bytes, &value, size);
}

static inline uint64_t wire_load(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    memcpy(&value, bytes, size);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    return value;
}

typedef union {
    double value;
    uint64_t bits;
} wire_double;

typedef union {
    float value;
    uint32_t bits;
} wire_float;

#endif
