/* A table and a custom type that tables.c refers to. */
#include <lwmsg/lwmsg.h>

LWMsgTypeSpec gPointSpec[] = {
    LWMSG_STRUCT(POINT, LWMSG_MEMBER_INT16(POINT, x), LWMSG_MEMBER_INT16(POINT, y)),
    LWMSG_TYPE_END
};

static LWMsgTypeSpec gStatusSpec[] = { LWMSG_UINT32(uint32_t), LWMSG_TYPE_END };
LWMsgTypeClass gStatusClass = { .is_pointer = LWMSG_FALSE, .transmit_type = gStatusSpec };

LWMsgTypeSpec gNobodyNeedsSpec[] = { LWMSG_UINT8(char), LWMSG_TYPE_END };
