/* Help, and the shell's own commands. */
#include "scp/commands/commands.h"

#include "scp/shell/complete.h"

static json_t *json_command(const command *cmd, const char *family_name) {
    return json_pack("{ss ss ss ss ss}", "name", cmd->name, "family", family_name, "usage",
                     cmd->usage, "summary", cmd->summary, "example", cmd->example);
}

static bool run_help(session *s, const arguments *args) {
    const command *wanted = args->count ? need_command(s, arg(args, 0)) : NULL;
    if (args->count && !wanted)
        return false;
    json_t *all = json_array();
    const char *heading = NULL;
    for (command_walk walk = {.family = s->commands}; next_command(&walk);) {
        const command *cmd = walk.command;
        const char *family_name = walk.family->name;
        if (wanted && cmd != wanted)
            continue;
        if (s->out.json)
            json_add(all, json_command(cmd, family_name));
        else if (wanted)
            say(&s->out, "usage: %s %s\n%s.\nexample: %s\n", cmd->name, cmd->usage, cmd->summary,
                cmd->example);
        else
            say(&s->out, "%s%s  %-11s %s\n", heading == family_name ? "" : family_name,
                heading == family_name ? "" : "\n", cmd->name, cmd->summary);
        heading = family_name;
    }
    if (s->out.json)
        say_json(&s->out, json_incref(wanted ? json_array_get(all, 0) : all));
    else if (!wanted)
        say(&s->out,
            "\n'help COMMAND' gives its usage and an example; 'man a3scp' has the rest.\n");
    json_decref(all);
    return true;
}

static bool run_echo(session *s, const arguments *args) {
    for (size_t i = 0; i < args->count; i++)
        say(&s->out, "%s%s", i ? " " : "", arg(args, i));
    say(&s->out, "\n");
    return true;
}

static bool run_quit(session *s, const arguments *args) {
    (void)args;
    s->quitting = true;
    for (size_t i = 0; s->interactive && s->quitting && i < COUNT_OF(s->desk.computers); i++)
        s->quitting =
            !s->desk.computers[i] || may_drop_changes(s, &s->desk.computers[i]->config, "Leave");
    return true;
}

/* For the completion script of a shell: the words that could end this command line. */
static bool run_complete(session *s, const arguments *args) {
    completion found = complete_line(s, args->count ? arg(args, 0) : "");
    json_t *list = json_array();
    for (size_t i = 0; i < found.matches.count; i++) {
        json_add(list, json_text(found.matches.items[i].text));
        if (!s->out.json)
            say(&s->out, "%s\n", found.matches.items[i].text);
    }
    if (s->out.json)
        say_json(&s->out, json_incref(list));
    json_decref(list);
    free_words(&found.matches);
    return true;
}

const command shell_commands[] = {
    {"help", "[COMMAND]", "List the commands, or explain one", "help attach", run_help},
    {"echo", "[STRING...]", "Print a line", "echo Checking the printer", run_echo},
    {"complete", "[LINE]", "List the words that could end a line, for Bash's completion",
     "complete \"print --c\"", run_complete},
    {"quit", "", "Leave the shell or end the script", "quit", run_quit},
    {"exit", "", "The same as quit", "exit", run_quit},
    {0},
};
