/* Runs a target over files, for compilers without libFuzzer. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>

#include "scp/io/reader.h"

/* The target for commands changes the current folder, so give whole paths. */
int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        a3_bytes bytes;
        a3_error error;
        if (!read_binary_file(argv[i], 1 << 20, &bytes, &error)) {
            fprintf(stderr, "%s\n", error.message);
            return EXIT_FAILURE;
        }
        LLVMFuzzerTestOneInput(bytes.data, bytes.size);
        a3_bytes_free(&bytes);
    }
    return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
