/* Uses the library from C++. tests/cli/packaging.t puts every installed header in front. */
#include <cstdio>

int main() {
    a3_clock clock;
    a3_machine machine;
    a3_upic upic;
    a3_error error;
    a3_device_info info;
    uint8_t dib[int(A3_DIB_DCB) + A3_PRINTER_DCB_SIZE];
    const uint8_t dcb[A3_PRINTER_DCB_SIZE] = {0, 0, 0, 0, 0x0A};
    a3_clock_init(&clock);
    a3_machine_init(&machine, &clock);
    a3_upic_init(&upic, &clock);
    a3_machine_insert(&machine, 1, &upic.card);
    a3_sos *sos = a3_sos_create(&machine);
    a3_printer_driver_dib(dib, dcb);
    const bool ok =
        sos && a3_printer_driver_install(sos, dib, &error) && a3_sos_d_info(sos, 1, &info, &error);
    a3_sos_destroy(sos);
    return !ok || std::puts(info.name.text) < 0;
}
