/* Arm's MPS2 board with the AN385 Cortex-M3 image, as QEMU emulates it. It has no flash, so its
 * PSRAM stands in for one; QEMU can keep that in a file. */
#include "runtime/ports/cortex-m/board.h"

#include <string.h>

enum {
    CLOCK_HZ = 25000000,
    BAUD = 9600,
    BANK_BYTES = 64 << 10,
    SLOT_BYTES = 256 << 10,
    KEY_BYTES = 256,
    STACK_PAINT = 0x5A,
};

typedef struct Uart {
    uint32_t data, state, control, interrupts, divider;
} Uart;

enum { UART_TX_FULL = 1, UART_RX_FULL = 2 };
enum { UART_TX = 1, UART_RX = 2, UART_TX_INTERRUPT = 4, UART_RX_INTERRUPT = 8 };

typedef struct Timer {
    uint32_t control, value, reload;
} Timer;

typedef struct SysTick {
    uint32_t control, reload, value;
} SysTick;

typedef struct Storage {
    uint8_t key[KEY_BYTES]; /* text, ended by 00 or FF */
    uint8_t banks[GW_BANK_COUNT][BANK_BYTES];
    uint8_t slots[GW_SLOT_MAX][SLOT_BYTES];
} Storage;

/* The linker script places these. */
extern volatile Uart line_uart, log_uart;
extern volatile Timer timer;
extern volatile SysTick systick;
extern volatile uint32_t nvic_enable, reset_control;
extern Storage storage;
extern uint8_t data_start[], data_end[], data_image[], bss_start[], bss_end[], stack_start[],
    stack_end[];

static volatile uint8_t incoming[512];
static volatile uint16_t incoming_head, incoming_tail;

static void on_line(void)
{
    line_uart.interrupts = UART_TX_FULL | UART_RX_FULL;
    while (line_uart.state & UART_RX_FULL) {
        uint16_t next = (incoming_head + 1) % sizeof incoming;

        incoming[incoming_head] = (uint8_t)line_uart.data;
        if (next != incoming_tail)
            incoming_head = next;
    }
}

/* It only ends board_idle(). */
static void on_tick(void)
{
}

/* The station starts again from its store, as after a power cut. */
static void on_fault(void)
{
    enum { REQUEST_RESET = 0x05FA0004 };

    for (;;)
        reset_control = REQUEST_RESET;
}

int main(void);
void on_reset(void);

void on_reset(void)
{
    enum { IN_USE = 64 };

    memcpy(data_start, data_image, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    memset(stack_start, STACK_PAINT, (size_t)(stack_end - stack_start) - IN_USE);
    main();
}

/* The linker script puts the initial stack pointer before these. */
enum { RESET, NMI, HARD_FAULT, SYSTICK = 14, LINE_RX, LINE_TX };

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    [RESET] = on_reset,  [NMI] = on_fault,    [HARD_FAULT] = on_fault,
    [SYSTICK] = on_tick, [LINE_RX] = on_line, [LINE_TX] = on_line,
};

void board_init(void)
{
    enum { ENABLED = 1, TICKING = 7, LINE_INTERRUPTS = 3 };

    timer.reload = timer.value = UINT32_MAX;
    timer.control = ENABLED;
    systick.reload = CLOCK_HZ / 1000 - 1;
    systick.control = TICKING;
    line_uart.divider = CLOCK_HZ / BAUD;
    line_uart.control = UART_TX | UART_RX | UART_TX_INTERRUPT | UART_RX_INTERRUPT;
    log_uart.divider = CLOCK_HZ / 115200;
    log_uart.control = UART_TX;
    nvic_enable = LINE_INTERRUPTS;
}

uint32_t board_microseconds(void)
{
    enum { TICKS = CLOCK_HZ / 1000000 };
    static uint32_t counted, microseconds;
    uint32_t passed = (~timer.value - counted) / TICKS;

    counted += passed * TICKS;
    return microseconds += passed;
}

int64_t board_clock(void)
{
    return -1;
}

static void log_stack_depth(void)
{
    static const uint8_t *deepest = stack_end;
    const uint8_t *used = stack_start;

    while (*used == STACK_PAINT)
        used++;
    if (used < deepest)
        board_log("stack", (uint32_t)(stack_end - (deepest = used)));
}

void board_idle(void)
{
    static uint8_t calls;

    if (++calls == 0)
        log_stack_depth();
    __asm__ volatile("wfi");
}

size_t board_receive(uint8_t *bytes, size_t room)
{
    size_t count = 0;

    for (; count < room && incoming_tail != incoming_head; count++) {
        bytes[count] = incoming[incoming_tail];
        incoming_tail = (incoming_tail + 1) % sizeof incoming;
    }
    return count;
}

size_t board_send(const uint8_t *bytes, size_t length)
{
    size_t count = 0;

    while (count < length && !(line_uart.state & UART_TX_FULL))
        line_uart.data = bytes[count++];
    return count;
}

static uint8_t *region_bytes(unsigned region)
{
    return region < GW_BANK_COUNT ? storage.banks[region] : storage.slots[region - GW_BANK_COUNT];
}

static bool erase_region(void *context, unsigned region, uint32_t length)
{
    memset(region_bytes(region), 0xFF, length);
    return true;
}

/* As in NOR flash, programming can only clear bits. */
static bool program_region(void *context, unsigned region, uint32_t at, const void *bytes,
                           uint32_t length)
{
    for (uint32_t i = 0; i < length; i++)
        region_bytes(region)[at + i] &= ((const uint8_t *)bytes)[i];
    return true;
}

static bool sync_region(void *context, unsigned region)
{
    return true;
}

const GwMedium *board_medium(void)
{
    static const GwMedium medium = {
        .regions = {{storage.banks[0], BANK_BYTES},
                    {storage.banks[1], BANK_BYTES},
                    {storage.slots[0], SLOT_BYTES},
                    {storage.slots[1], SLOT_BYTES},
                    {storage.slots[2], SLOT_BYTES}},
        .slots = GW_SLOT_MAX,
        .erase = erase_region,
        .program = program_region,
        .sync = sync_region,
    };

    return &medium;
}

const uint8_t *board_key(size_t *length)
{
    for (*length = 0;
         *length < KEY_BYTES && storage.key[*length] >= ' ' && storage.key[*length] != 0xFF;)
        ++*length;
    return *length ? storage.key : NULL;
}

static void log_character(char character)
{
    while (log_uart.state & UART_TX_FULL)
        continue;
    log_uart.data = (uint8_t)character;
}

void board_log(const char *label, uint32_t number)
{
    uint32_t weight = 1;

    while (*label)
        log_character(*label++);
    log_character(' ');
    while (number / weight >= 10)
        weight *= 10;
    for (; weight > 0; weight /= 10)
        log_character((char)('0' + number / weight % 10));
    log_character('\n');
}
