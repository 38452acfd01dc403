/* Scripts, with completion on the way. They run in a scratch folder that they cannot leave. */
#include "tests/fuzz/fuzz.h"

#include <dirent.h>
#include <string.h>
#include <unistd.h>

#include "scp/commands/commands.h"
#include "scp/io/writer.h"
#include "scp/shell/complete.h"
#include "scp/shell/script.h"

static char folder[] = "/tmp/a3scp-fuzz-XXXXXX";

static void empty_folder(void) {
    DIR *listing = must_have(opendir(folder));
    for (const struct dirent *entry; (entry = readdir(listing));)
        unlinkat(dirfd(listing), entry->d_name, 0);
    closedir(listing);
}

static void remove_folder(void) {
    empty_folder();
    rmdir(folder);
}

/* No path may lead out, nothing may wait for the host, and no script may come from a file. */
static bool is_confined(const char *line) {
    words list;
    a3_error error;
    bool confined = true;
    split_line(line, &list, &error);
    for (size_t i = 0; i < list.count; i++) {
        const char *text = list.items[i].text;
        confined = confined && !strpbrk(text, "/~") && !same_word(text, "cd") &&
                   !same_word(text, "bridge") && !same_word(text, "mame") &&
                   !same_word(text, "run") && !same_word(text, "test");
    }
    free_words(&list);
    return confined;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static bool started;
    static database db;
    a3_error error;
    if (!started) {
        require(mkdtemp(folder) && chdir(folder) == 0 && freopen("/dev/null", "r", stdin) &&
                atexit(remove_folder) == 0);
        json_init();
        started = true;
    }
    require(
        write_file(&(destination){.path = "text", .force = true}, "Hello\tworld\n", 12, &error) &&
        write_file(&(destination){.path = "script", .force = true}, data, size, &error));
    reader *in = must_have(reader_open("script", &error));
    session *s = session_create(families, &db);
    s->out.silent = true;
    for (char *line = NULL; reader_line(in, LINE_LIMIT, &line, &error) && line; free(line)) {
        if (!is_confined(line))
            continue;
        completion found = complete_line(s, line);
        free_words(&found.matches);
        run_line(s, line);
        end_script(s);
    }
    session_destroy(s);
    reader_close(in);
    empty_folder();
    if (db.store && dcb_store_changed(db.store)) {
        dcb_store_close(db.store);
        db.store = NULL;
    }
    return 0;
}
