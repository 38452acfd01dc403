/* What drivers reach of the Apple III's own hardware, besides memory and the serial port.
 *
 *   $C000 the key, $C008 its modifiers, $C010 clears its strobe     $FFD0 the D VIA
 *   $C050-$C057 the screen's mode, $C064 $C065 slots 2 and 1 ask    $FFE0 the E VIA
 *
 * The other switches do nothing: there is no drive, clock chip, joystick or Silentype.
 */
#ifndef A3_SOS_HW_MOTHERBOARD_H
#define A3_SOS_HW_MOTHERBOARD_H

#include "sos/hw/machine.h"
#include "sos/hw/via.h"

A3_BEGIN_C

enum { A3_D_VIA = 0xFFD0, A3_E_VIA = 0xFFE0, A3_KEYS_AHEAD = 1024 };
/* The bits of `video`. */
enum { A3_VIDEO_COLOUR = 1, A3_VIDEO_80 = 2, A3_VIDEO_PAGE_2 = 4, A3_VIDEO_GRAPHICS = 8 };

typedef struct {
    a3_machine *machine;
    a3_via vias[2]; /* D and E */
    a3_timer via_timer, key_timer;
    a3_time awake_until; /* later than this, only a wait that has an end keeps the VIAs going */
    uint8_t video;
    uint8_t key, modifiers;
    size_t typed;
    uint8_t keys[A3_KEYS_AHEAD];
} a3_motherboard;

/* As SOS leaves it at the boot. */
void a3_motherboard_init(a3_motherboard *board, a3_machine *machine);
/* Stops its timers. */
void a3_motherboard_remove(a3_motherboard *board);
bool a3_motherboard_has(uint32_t address);
uint8_t a3_motherboard_read(a3_motherboard *board, uint16_t address);
void a3_motherboard_write(a3_motherboard *board, uint16_t address, uint8_t value);
/* Keeps the VIAs going for this long. */
void a3_motherboard_rouse(a3_motherboard *board, a3_time duration);
/* Turns off a VIA's interrupt, by SOS's number for it. */
void a3_motherboard_silence(a3_motherboard *board, uint8_t sir);
/* Each key comes once the last has been taken. False if too many wait. */
bool a3_motherboard_type(a3_motherboard *board, uint8_t ascii);

A3_END_C

#endif
