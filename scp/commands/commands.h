/* Each file's list of commands, for table.c. */
#ifndef A3_SCP_COMMANDS_COMMANDS_H
#define A3_SCP_COMMANDS_COMMANDS_H

#include "scp/arguments.h"

extern const command profile_commands[];
extern const command wiring_commands[];
extern const command exchange_commands[];
extern const command editing_commands[];
extern const command configuration_commands[];
extern const command inspect_commands[];
extern const command system_commands[];
extern const command generate_commands[];
extern const command menu_commands[];
extern const command hardware_commands[];
extern const command watching_commands[];
extern const command link_commands[];
extern const command call_commands[];
extern const command code_commands[];
extern const command apple2_commands[];
extern const command transfer_commands[];
extern const command doctor_commands[];
extern const command job_commands[];
extern const command testing_commands[];
extern const command general_commands[];

/* What `set` takes for a device besides its DCB's fields. */
#define DEVICE_FIELDS "dcb|name|slot|active|type|subtype|comment"

#endif
