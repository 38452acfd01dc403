/* The routines that SOS offers to drivers. */
#include "sos/kernel/hosted.h"

enum { FIRST_ENTRY = 0x1913, ENTRY_SIZE = 3, SIR_ENTRY_SIZE = 5, SERVICE_CYCLES = 50 };
enum {
    BUFFER_TABLE_FULL = 0x55,
    OUT_OF_MEMORY = 0x54,
    BAD_BUFFER_NUMBER = 0x0F,
    BAD_BUFFER_SIZE = 0x10,
    MOST_PAGES = 64
};

static void set_carry(a3_host *host, bool on) {
    host->cpu.r.p = (uint8_t)((host->cpu.r.p & ~A3_FLAG_C) | on);
}

static uint16_t pull_word(a3_host *host) {
    const uint8_t low = a3_host_peek(host, 0x100U | ++host->cpu.r.s);
    return (uint16_t)(low | a3_host_peek(host, 0x100U | ++host->cpu.r.s) << 8);
}

static bool is_slot_sir(uint8_t sir) {
    return sir >= A3_FIRST_SLOT_SIR && sir < A3_FIRST_SLOT_SIR + A3_APPLE3_SLOTS;
}

static void free_sir(a3_host *host, uint8_t sir) {
    host->sirs[sir].owner->opened_sirs &= ~(1U << sir);
    host->sirs[sir].owner = NULL;
    if (is_slot_sir(sir))
        a3_sos_free_interrupt(host->driver.sos, (uint8_t)(sir - A3_FIRST_SLOT_SIR + 1));
}

void a3_host_release_sirs(a3_host *host, const a3_hosted *owner) {
    for (uint8_t sir = 0; sir < A3_SIRS; sir++)
        if (host->sirs[sir].owner == owner)
            host->sirs[sir].owner = NULL; /* the kernel frees a crashed driver's slots itself */
}

/* A is the table's length and X and Y its address. An entry is SIR, id, handler and bank. */
static uint8_t table_byte(const a3_host *host, size_t entry, size_t field) {
    return a3_host_peek(host, (uint16_t)((size_t)(host->cpu.r.x | host->cpu.r.y << 8) +
                                         entry * SIR_ENTRY_SIZE + field));
}

static void allocate_sirs(a3_host *host) {
    const a3_frame *frame = a3_host_frame(host);
    for (size_t i = 0; i < host->cpu.r.a / (size_t)SIR_ENTRY_SIZE; i++) {
        const uint8_t sir = table_byte(host, i, 0);
        if (sir >= A3_SIRS || host->sirs[sir].owner ||
            (is_slot_sir(sir) &&
             !a3_sos_allocate_interrupt(host->driver.sos, (uint8_t)(sir - A3_FIRST_SLOT_SIR + 1),
                                        &frame->owner->driver))) {
            while (i-- > 0)
                free_sir(host, table_byte(host, i, 0));
            host->cpu.r.x = sir;
            set_carry(host, true);
            return;
        }
        host->sirs[sir].owner = frame->owner;
        host->sirs[sir].handler = (uint16_t)(table_byte(host, i, 2) | table_byte(host, i, 3) << 8);
        host->sirs[sir].bank = table_byte(host, i, 4) & 15;
        if (frame->request && frame->request->kind == A3_REQUEST_OPEN)
            frame->owner->opened_sirs |= 1U << sir;
    }
}

static void deallocate_sirs(a3_host *host) {
    for (size_t i = 0; i < host->cpu.r.a / (size_t)SIR_ENTRY_SIZE; i++) {
        const uint8_t sir = table_byte(host, i, 0);
        if (sir < A3_SIRS && host->sirs[sir].owner == a3_host_frame(host)->owner)
            free_sir(host, sir);
        else
            set_carry(host, true);
    }
}

static void system_death(a3_host *host) {
    a3_host_crash(host, "it caused system death $%02X", host->cpu.r.a);
}

/* It returns past its caller, to that one's caller. */
static void system_error(a3_host *host) {
    pull_word(host);
    a3_host_frame(host)->error = host->cpu.r.a;
    set_carry(host, host->cpu.r.a != 0);
}

static void refuse(a3_host *host, uint8_t code) {
    host->cpu.r.a = a3_host_frame(host)->error = code;
    set_carry(host, true);
}

static void request_buffer(a3_host *host) {
    const int32_t size = host->cpu.r.a * 256;
    int32_t index = A3_POOL_START;
    size_t number = 0;
    if (size == 0 || size > MOST_PAGES * 256) {
        host->cpu.r.a = BAD_BUFFER_SIZE;
        system_death(host);
        return;
    }
    for (size_t i = 0; i < A3_HOST_BUFFERS; i++) {
        const int32_t start = host->buffers[i].index, end = start + host->buffers[i].size;
        if (host->buffers[i].owner && index < end && start < index + size) {
            index = end;
            i = (size_t)-1; /* look at them all again */
        }
    }
    while (number < A3_HOST_BUFFERS && host->buffers[number].owner)
        number++;
    if (number == A3_HOST_BUFFERS || index + size > A3_POOL_END) {
        refuse(host, number == A3_HOST_BUFFERS ? BUFFER_TABLE_FULL : OUT_OF_MEMORY);
        return;
    }
    host->buffers[number].owner = a3_host_frame(host)->owner;
    host->buffers[number].index = index;
    host->buffers[number].size = size;
    host->cpu.r.a = (uint8_t)(number + 1);
}

static bool check_buffer_number(a3_host *host) {
    const uint8_t number = host->cpu.r.a;
    if (number >= 1 && number <= A3_HOST_BUFFERS && host->buffers[number - 1].owner)
        return true;
    host->cpu.r.a = BAD_BUFFER_NUMBER;
    system_death(host);
    return false;
}

/* Puts a pointer at zero-page address X. Returns the pages in A and the number in Y. */
static void get_buffer_address(a3_host *host) {
    a3_registers *r = &host->cpu.r;
    if (!check_buffer_number(host))
        return;
    const int32_t index = host->buffers[r->a - 1].index;
    a3_host_write(host, r->x, 0);
    a3_host_write(host, (uint8_t)(r->x + 1), (uint8_t)(index % A3_BANK_SIZE >> 8));
    a3_host_write(host, A3_EXTEND_PAGE | (uint8_t)(r->x + 1),
                  (uint8_t)(0x80 | index / A3_BANK_SIZE));
    r->y = r->a;
    r->a = (uint8_t)(host->buffers[r->y - 1].size >> 8);
}

static void release_buffer(a3_host *host) {
    if (check_buffer_number(host))
        host->buffers[host->cpu.r.a - 1].owner = NULL;
}

/* Those without a function succeed and do nothing: there is no NMI, program or expansion ROM. */
static const struct {
    const char *name;
    void (*run)(a3_host *host);
} services[] = {
    {"ALLOCSIR", allocate_sirs}, {"DEALCSIR", deallocate_sirs},
    {"NMIDSBL", NULL},           {"NMIENBL", NULL},
    {"QUEEVENT", NULL},          {"SELC800", NULL},
    {"SYSDEATH", system_death},  {"SYSERR", system_error},
    {"REQBUF", request_buffer},  {"GETBUFADR", get_buffer_address},
    {"RELBUF", release_buffer},
};

static bool find_service(int32_t address, size_t *index) {
    *index = (size_t)(address - FIRST_ENTRY) / ENTRY_SIZE;
    return address >= FIRST_ENTRY && (address - FIRST_ENTRY) % ENTRY_SIZE == 0 &&
           *index < sizeof services / sizeof services[0];
}

bool a3_host_serve(a3_host *host) {
    size_t index = 0;
    if (!find_service(host->cpu.r.pc, &index))
        return false;
    set_carry(host, false);
    if (services[index].run)
        services[index].run(host);
    host->cpu.r.pc = (uint16_t)(pull_word(host) + 1);
    host->cpu.cycles += SERVICE_CYCLES;
    return true;
}

const char *a3_host_symbol(int32_t address) {
    static const char *const upic[] = {"PORTA",  "PORTB",   "STROBE",  "READB",
                                       "STATUS", "DATARDY", "CTRLREG", "CLEAR"};
    size_t index = 0;
    if (find_service(address, &index))
        return services[index].name;
    if (address >= A3_SLOT_IO && address < A3_SLOT_IO + 8)
        return upic[address - A3_SLOT_IO];
    return address == A3_ENVIRONMENT_REGISTER ? "environment"
           : address == A3_BANK_REGISTER      ? "bank"
           : address == A3_ZERO_PAGE_REGISTER ? "zero page"
           : address == A3_VIA_FLAGS          ? "VIA flags"
                                              : NULL;
}
