#include "protocols/promos/base.h"

enum { PAGE = 1 << 0, MASK = 1 << 1, ADDRESS = 1 << 2, COUNT = 1 << 3, WRITES = 1 << 4 };
enum { OCTET = 8, ALL_OCTETS = 12, COUNTER_MASK = 0x3F };

static const struct {
    char code[3];
    uint8_t fields;
    uint8_t kind; /* GwPointKind */
} operations[GW_BASE_OP_COUNT] = {
    [GW_BASE_INPUTS] = {"B", MASK, GW_POINT_INPUT},
    [GW_BASE_SET_COMMANDS] = {"b", MASK | WRITES, GW_POINT_COMMAND},
    [GW_BASE_ANALOGS] = {"A", MASK, GW_POINT_ANALOG},
    [GW_BASE_COUNTERS] = {"C", MASK, GW_POINT_COUNTER},
    [GW_BASE_CONSTANTS] = {"K", MASK, GW_POINT_CONSTANT},
    [GW_BASE_SET_CONSTANTS] = {"k", MASK | WRITES, GW_POINT_CONSTANT},
    [GW_BASE_PAGE] = {"QR", PAGE | MASK, GW_POINT_CONSTANT},
    [GW_BASE_SET_PAGE] = {"Qr", PAGE | MASK | WRITES, GW_POINT_CONSTANT},
    [GW_BASE_BLOCK] = {"M", ADDRESS},
    [GW_BASE_SET_BLOCK] = {"m", ADDRESS | WRITES},
    [GW_BASE_MEMORY] = {"N", ADDRESS | COUNT},
    [GW_BASE_SET_MEMORY] = {"n", ADDRESS | COUNT | WRITES},
    [GW_BASE_BANK] = {"QN", PAGE | ADDRESS | COUNT},
    [GW_BASE_SET_BANK] = {"Qn", PAGE | ADDRESS | COUNT | WRITES},
    [GW_BASE_MODEM] = {"QA", PAGE | COUNT | WRITES},
    [GW_BASE_REPORT] = {"H"},
    [GW_BASE_CONTROL_FAULT] = {"X"},
};

static const struct {
    char letter;
    uint8_t count;
    uint8_t bytes; /* for each bit of a mask */
} kinds[GW_POINT_KIND_COUNT] = {
    [GW_POINT_INPUT] = {'i', 96, 1},
    [GW_POINT_COMMAND] = {'P', 96, 1},
    [GW_POINT_ANALOG] = {'a', 64, 2 * OCTET},
    [GW_POINT_COUNTER] = {'C', 48, 2 * OCTET},
    [GW_POINT_CONSTANT] = {'R', 255, GW_REAL3_BYTES},
};

static bool is_bit(GwPointKind kind)
{
    return kind == GW_POINT_INPUT || kind == GW_POINT_COMMAND;
}

static unsigned fields_of(GwBaseOp op, bool reply)
{
    return operations[op].fields & ~(op == GW_BASE_MODEM && reply ? PAGE : 0);
}

static unsigned full_mask(const GwBaseMessage *message)
{
    if (message->op == GW_BASE_COUNTERS)
        return message->mask & COUNTER_MASK;
    return message->mask == 0 && is_bit(gw_base_kind(message->op)) ? (1U << ALL_OCTETS) - 1
                                                                   : message->mask;
}

static unsigned count_bits(unsigned bits)
{
    unsigned count = 0;

    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

static bool is_reset(const GwBaseMessage *message)
{
    return message->op == GW_BASE_COUNTERS && (message->mask & GW_BASE_RESET);
}

size_t gw_base_length(const GwBaseMessage *message, bool reply)
{
    unsigned fields = operations[message->op].fields;

    if (!(reply || (fields & WRITES)) || is_reset(message))
        return 0;
    if (fields & MASK)
        return count_bits(full_mask(message)) * kinds[gw_base_kind(message->op)].bytes;
    if (fields & COUNT)
        return message->count;
    return fields & ADDRESS ? GW_BASE_BLOCK_BYTES : 0;
}

void gw_base_write(GwWriter *writer, const GwBaseMessage *message, bool reply)
{
    unsigned fields = fields_of(message->op, reply);

    gw_write_bytes(writer, operations[message->op].code, strlen(operations[message->op].code));
    if (fields & PAGE)
        gw_write_u8(writer, message->page);
    if (fields & MASK)
        gw_write_u8(writer, message->mask);
    if (fields & ADDRESS)
        gw_write_u16(writer, message->address);
    if (fields & COUNT)
        gw_write_u8(writer, message->count);
    gw_write_bytes(writer, message->data, gw_base_length(message, reply));
}

bool gw_base_read(GwReader *reader, GwBaseMessage *message, bool reply)
{
    char code[3] = {(char)gw_read_u8(reader)};
    GwBaseOp op = 0;

    if (code[0] == 'Q')
        code[1] = (char)gw_read_u8(reader);
    while (op < GW_BASE_OP_COUNT && strcmp(code, operations[op].code) != 0)
        op++;
    if (op >= (reply ? GW_BASE_OP_COUNT : GW_BASE_REPORT))
        return false;

    unsigned fields = fields_of(op, reply);
    uint8_t implied_page = gw_base_is_memory(op) ? GW_BASE_HOME_BANK : 1;

    message->op = op;
    message->page = fields & PAGE ? gw_read_u8(reader) : implied_page;
    message->mask = fields & MASK ? gw_read_u8(reader) : 0;
    message->address = fields & ADDRESS ? gw_read_u16(reader) : 0;
    message->count = fields & COUNT ? gw_read_u8(reader) : GW_BASE_BLOCK_BYTES;
    message->data = gw_read_bytes(reader, gw_base_length(message, reply));
    return !reader->failed && message->count <= GW_BASE_COUNT_MAX;
}

bool gw_base_take_request(const GwPromosFrame *frame, GwBaseMessage *request)
{
    GwReader reader = gw_reader(frame->body, frame->length);

    return gw_base_read(&reader, request, false) && gw_reader_left(&reader) == 0;
}

bool gw_base_take_reply(const GwPromosFrame *frame, GwBaseChain *chain)
{
    GwReader reader = gw_reader(frame->body, frame->length);

    for (chain->count = 0; chain->count < GW_BASE_CHAIN_MAX;) {
        if (!gw_base_read(&reader, &chain->blocks[chain->count++], true))
            return false;
        if (gw_reader_left(&reader) == 0)
            return true;
    }
    return false;
}

bool gw_base_answers(const GwBaseChain *chain, const GwBaseMessage *request)
{
    const GwBaseMessage *last = &chain->blocks[chain->count - 1];
    unsigned fields = fields_of(request->op, true);

    if (last->op != request->op)
        return false;
    return request->op == GW_BASE_MODEM ||
           ((!(fields & PAGE) || last->page == request->page) &&
            (!(fields & MASK) || last->mask == request->mask) &&
            (!(fields & ADDRESS) || last->address == request->address) &&
            (!(fields & COUNT) || last->count == request->count));
}

bool gw_base_changes_something(const GwBaseMessage *request)
{
    return (operations[request->op].fields & WRITES) || is_reset(request);
}

GwBasePoint gw_base_point(const char *name)
{
    GwBasePoint point = {GW_POINT_INPUT};

    if (strcmp(name, "POCBIN") == 0 || strcmp(name, "POCOUT") == 0)
        return (GwBasePoint){GW_POINT_CHAIN, name[3] == 'B' ? 1 : 2};
    while (point.kind < GW_POINT_CHAIN && kinds[point.kind].letter != name[0])
        point.kind++;
    if (point.kind == GW_POINT_CHAIN || name[1] < '1')
        return (GwBasePoint){0};
    for (name++; *name >= '0' && *name <= '9' && point.number <= UINT8_MAX; name++)
        point.number = 10 * point.number + (unsigned)(*name - '0');
    return *name || point.number > kinds[point.kind].count ? (GwBasePoint){0} : point;
}

char gw_point_letter(GwPointKind kind)
{
    return kinds[kind].letter;
}

unsigned gw_point_count(GwPointKind kind)
{
    return kinds[kind].count;
}

GwPointKind gw_base_kind(GwBaseOp op)
{
    return operations[op].kind;
}

GwBaseMessage gw_base_request_for(GwBasePoint point)
{
    unsigned octet = (point.number - 1) / OCTET;
    GwBaseMessage request = {.mask = (uint8_t)(1U << octet), .page = 1};

    while (gw_base_kind(request.op) != point.kind)
        request.op++;
    if (point.kind == GW_POINT_CONSTANT) {
        request.op = octet > 0 ? GW_BASE_PAGE : GW_BASE_CONSTANTS;
        request.page = (uint8_t)(octet + 1);
        request.mask = (uint8_t)(1U << (point.number - 1) % OCTET);
    }
    return request;
}

int gw_base_locate(const GwBaseMessage *block, GwBasePoint point)
{
    bool constant = point.kind == GW_POINT_CONSTANT;
    unsigned octet = (point.number - 1) / OCTET;
    unsigned within = (point.number - 1) % OCTET;
    unsigned bit = constant ? within : octet;

    if (point.kind != gw_base_kind(block->op) || point.number - 1 >= kinds[point.kind].count ||
        (constant && octet + 1 != block->page) || !(full_mask(block) >> bit & 1))
        return -1;

    unsigned before = count_bits(full_mask(block) & ((1U << bit) - 1));

    if (constant)
        return (int)before * GW_REAL3_BYTES;
    return (int)(before * OCTET + within) * (is_bit(point.kind) ? 1 : 2);
}

float gw_base_get(GwPointKind kind, const uint8_t *data, int place)
{
    if (is_bit(kind))
        return (float)(data[place / OCTET] >> place % OCTET & 1);
    if (kind == GW_POINT_CONSTANT)
        return gw_real3_decode(data + place);

    unsigned word = (unsigned)data[place] << 8 | data[place + 1];

    if (kind == GW_POINT_ANALOG)
        word = word & GW_BASE_TWELVE_BITS ? word % GW_BASE_STEPS : (word & UINT8_MAX) << 4;
    return (float)word;
}

void gw_base_put(GwPointKind kind, uint8_t *data, int place, double value)
{
    double low = kind == GW_POINT_ANALOG ? 0 : INT32_MIN;
    double high = kind == GW_POINT_ANALOG ? GW_BASE_STEPS - 1 : INT32_MAX;
    double held = value < low ? low : value > high ? high : value;

    if (is_bit(kind)) {
        data[place / OCTET] &= (uint8_t) ~(1U << place % OCTET);
        data[place / OCTET] |= (uint8_t)((value != 0) << place % OCTET);
    } else if (kind == GW_POINT_CONSTANT) {
        gw_real3_encode((float)value, data + place);
    } else {
        uint32_t word = kind == GW_POINT_ANALOG ? (uint32_t)(held + 0.5) | GW_BASE_TWELVE_BITS
                                                : (uint32_t)(int32_t)held;

        data[place] = (uint8_t)(word >> 8);
        data[place + 1] = (uint8_t)word;
    }
}
