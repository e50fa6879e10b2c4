/* What a platform's field ports tell of their devices, and ask them, for whoever commissions. */
#pragma once

#include "protocols/varint.h"
#include "runtime/engine/status.h"
#include "runtime/terminals/quality.h"

/* Of the registers that the project wants set in a device. The numbers travel. */
typedef enum GwSetupState {
    GW_SETUP_NONE = 0, /* there are none */
    GW_SETUP_PENDING = 1,
    GW_SETUP_DONE = 2,
    GW_SETUP_REFUSED = 3,
    GW_SETUP_NOT_KEPT = 4, /* the device takes the value, and then reads back another */
} GwSetupState;

typedef struct GwDeviceSetup {
    GwSetupState state;
    uint16_t address; /* of the register that has failed */
    uint8_t code;     /* of a refusal */
} GwDeviceSetup;

/* The counts are since the station started. */
typedef struct GwDeviceReport {
    uint8_t port;
    uint32_t device;
    uint32_t requests, timeouts, errors;
    GwDeviceSetup setup;
} GwDeviceReport;

void gw_write_device_report(GwWriter *writer, const GwDeviceReport *report);
GwDeviceReport gw_read_device_report(GwReader *reader);

enum { GW_INQUIRY_WORDS = 64, GW_INQUIRY_TRIES = 3 };

/* One read of a Modbus unit, which need not be the program's. */
typedef struct GwInquiry {
    uint32_t ticket; /* tells it from the one before */
    uint8_t port, unit, function, tries;
    uint16_t address, count;
} GwInquiry;

typedef struct GwInquiryAnswer {
    GwQuality outcome; /* GW_QUALITY_UNTRIED until there is one */
    uint8_t code;      /* of a refusal */
    uint16_t words[GW_INQUIRY_WORDS];
} GwInquiryAnswer;

void gw_write_inquiry(GwWriter *writer, const GwInquiry *inquiry);

/* One that no unit could be asked fails the reader. */
GwInquiry gw_read_inquiry(GwReader *reader);

/* None of these waits. */
typedef struct GwDevices {
    void *context;

    /* The devices that have been spoken to, counting from 0. False after the last. */
    bool (*report)(void *context, uint32_t place, GwDeviceReport *report);

    /* Begins the inquiry, unless it is the port's latest, and says how far it has got. */
    GwStatus (*inquire)(void *context, const GwInquiry *inquiry, GwInquiryAnswer *answer);
} GwDevices;
