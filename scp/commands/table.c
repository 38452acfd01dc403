#include "scp/commands/commands.h"

const family families[] = {
    {"Profiles", {profile_commands, wiring_commands, exchange_commands}},
    {"Editing", {editing_commands}},
    {"Configuration",
     {configuration_commands, inspect_commands, system_commands, generate_commands, menu_commands}},
    {"Hardware", {hardware_commands, link_commands, watching_commands}},
    {"SOS calls", {call_commands}},
    {"6502 drivers", {code_commands}},
    {"Apple II", {apple2_commands}},
    {"Jobs", {job_commands, transfer_commands, doctor_commands}},
    {"Testing", {testing_commands}},
    {"Shell", {general_commands}},
    {NULL, {NULL}},
};
