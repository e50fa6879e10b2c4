#include "protocols/canopen/survey.h"

typedef enum Step {
    IDENTIFY,
    SET_HEARTBEAT,
    SET_WATCH,
    SET_GUARD_TIME,
    SET_LIFE_FACTOR,
    READ_ID,
    READ_TYPE,
    READ_COUNT,
    READ_ENTRY,
    SET_TIMER,
    COMPLETE,
} Step;

enum {
    DEVICE_TYPE = 0x1000,
    GUARD_TIME = 0x100C,
    LIFE_FACTOR = 0x100D,
    CONSUMER_HEARTBEAT = 0x1016,
    PRODUCER_HEARTBEAT = 0x1017,
    RPDO_RECORDS = 0x1400,
    TPDO_RECORDS = 0x1800,
    TO_MAPPING = 0x200,
    LAST_MAPPING = 0x1BFF,
};
enum { SUB_ID = 1, SUB_TYPE = 2, SUB_TIMER = 5 };
enum { IO_PROFILE = 401, FIRST_EVENT_TYPE = 254, NO_REMOTE_REQUEST = 1 << 30 };

bool gw_survey_owns(unsigned index)
{
    return index == GUARD_TIME || index == LIFE_FACTOR || index == CONSUMER_HEARTBEAT ||
           index == PRODUCER_HEARTBEAT || (index >= RPDO_RECORDS && index <= LAST_MAPPING);
}

static bool at_tpdo(const GwCanopenSurvey *survey)
{
    return survey->pdo >= GW_CANOPEN_PDOS;
}

bool gw_survey_ask(const GwCanopenSurvey *survey, const GwCanopenSettings *settings, GwSdo *sdo)
{
    uint16_t record =
        (at_tpdo(survey) ? TPDO_RECORDS : RPDO_RECORDS) + survey->pdo % GW_CANOPEN_PDOS;
    uint32_t period = (uint32_t)settings->heartbeat_ms;
    uint32_t watch = (uint32_t)settings->master << 16 | GW_CANOPEN_LIVES * period;
    const GwSdo steps[] = {
        [IDENTIFY] = {DEVICE_TYPE},
        [SET_HEARTBEAT] = {PRODUCER_HEARTBEAT, 0, 2, period},
        [SET_WATCH] = {CONSUMER_HEARTBEAT, 1, 4, watch},
        [SET_GUARD_TIME] = {GUARD_TIME, 0, 2, period},
        [SET_LIFE_FACTOR] = {LIFE_FACTOR, 0, 1, GW_CANOPEN_LIVES},
        [READ_ID] = {record, SUB_ID},
        [READ_TYPE] = {record, SUB_TYPE},
        [READ_COUNT] = {record + TO_MAPPING},
        [READ_ENTRY] = {record + TO_MAPPING, survey->entry + 1},
        [SET_TIMER] = {record, SUB_TIMER, 2, (uint32_t)settings->every_ms},
    };

    if (survey->step == COMPLETE)
        return false;
    *sdo = steps[survey->step];
    return true;
}

static Step first_pdo(const GwCanopenSurvey *survey)
{
    return survey->is_io ? READ_ID : COMPLETE;
}

static Step next_pdo(GwCanopenSurvey *survey)
{
    survey->entry = 0;
    return ++survey->pdo < 2 * GW_CANOPEN_PDOS ? READ_ID : COMPLETE;
}

static Step drop_pdo(GwCanopenSurvey *survey)
{
    survey->pdos[survey->pdo] = (GwPdo){0};
    return next_pdo(survey);
}

/* Any other identifier may be shared with another module. A disabled one has bit 31 set. */
static bool is_own_id(uint32_t id, unsigned node)
{
    return id >= GW_CANOPEN_FIRST_PDO && id < GW_CANOPEN_SDO_REPLY &&
           (id & GW_CANOPEN_LAST_NODE) == node;
}

static Step after_pdo_step(GwCanopenSurvey *survey, unsigned node, const GwSdoReply *reply)
{
    GwPdo *pdo = &survey->pdos[survey->pdo];
    uint32_t id = reply->value & ~(uint32_t)NO_REMOTE_REQUEST;
    uint8_t byte = (uint8_t)reply->value;

    if (survey->step == SET_TIMER)
        return next_pdo(survey);
    if (reply->abort)
        return drop_pdo(survey);
    switch (survey->step) {
    case READ_ID:
        pdo->id = (uint16_t)id;
        return is_own_id(id, node) ? READ_TYPE : drop_pdo(survey);
    case READ_TYPE:
        return byte >= FIRST_EVENT_TYPE ? READ_COUNT : drop_pdo(survey);
    case READ_COUNT:
        pdo->count = byte;
        return byte > 0 && byte <= GW_PDO_ENTRIES ? READ_ENTRY : drop_pdo(survey);
    default:
        pdo->entries[survey->entry++] = reply->value;
        if (survey->entry < pdo->count)
            return READ_ENTRY;
        return at_tpdo(survey) ? SET_TIMER : next_pdo(survey);
    }
}

static Step after(GwCanopenSurvey *survey, unsigned node, const GwSdoReply *reply)
{
    switch (survey->step) {
    case IDENTIFY:
        survey->is_io = !reply->abort && (uint16_t)reply->value == IO_PROFILE;
        return SET_HEARTBEAT;
    case SET_HEARTBEAT:
        survey->guarded = reply->abort;
        return survey->guarded ? SET_GUARD_TIME : SET_WATCH;
    case SET_GUARD_TIME:
        return reply->abort ? first_pdo(survey) : SET_LIFE_FACTOR;
    case SET_WATCH:
    case SET_LIFE_FACTOR:
        survey->watches = !reply->abort;
        return first_pdo(survey);
    default:
        return after_pdo_step(survey, node, reply);
    }
}

void gw_survey_take(GwCanopenSurvey *survey, unsigned node, const GwSdoReply *reply)
{
    if (survey->step != COMPLETE)
        survey->step = (uint8_t)after(survey, node, reply);
}
