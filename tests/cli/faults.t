#!/bin/bash
# A full disk or a kill at each write, many shells at once, and databases that are not ours to touch.
. "$(dirname "$0")/lib.sh"

fixture drivers "$epson" "$console" >drivers
fixture module .BIG,80,00,43,01,,5000 >big
fixture disk do 280 SOS.DRIVER=drivers >old.dsk
a3scp --db old.db presets >/dev/null
printf 'name,dcb\none,0 0 0 0 1\nti-810,E8 C0 0 0 33\n' >two.csv
writes=write,pwrite64,fsync,fdatasync,rename,unlink,fchmod,ftruncate

reset() { rm -rf here && mkdir here && cp old.dsk here/boot.dsk && cp old.db here/p.db; }
state() { cksum <here/boot.dsk; a3scp --db here/p.db export - | cksum; sqlite3 here/p.db 'PRAGMA integrity_check'; }
# LeakSanitizer cannot run under ptrace.
traced() { env --default-signal ASAN_OPTIONS=detect_leaks=0 strace -o calls -e trace=$writes "${@:2}" a3scp -q --db here/p.db -c "$1" 2>/dev/null; }

survives() {
    reset && old=$(state)
    traced "$1"
    new=$(state)
    ok "'$1' changes something" test "$old" != "$new"
    for call in $(grep -o '^[a-z0-9]*(' calls | tr -d '(' | awk '{ print $1 ":" ++seen[$1] }'); do
        for failure in "error=ENOSPC:when=${call#*:}+" "signal=KILL:when=${call#*:}"; do
            reset
            result=$(traced "$1" -e inject="${call%:*}:$failure"; echo $?)
            now=$(state)
            [[ $now == "$new" || ($now == "$old" && $result != 0) ]]
            point "$call $failure" $? "status $result, and neither the old state nor the new"
        done
    done
}
survives 'load here/boot.dsk; add big; generate'
survives 'import two.csv'
survives 'set mx80 timeout 20 autolf on'

for signal in TERM HUP; do
    reset
    exits "SIG$signal ends a job" $((128 + $(kill -l $signal))) '' \
        eval "traced 'trace here/x.vcd; print two.csv -o here/x.txt' -e inject=fsync:signal=$signal"
    prints "and leaves no temporary file" $'boot.dsk\np.db' ls -A here
done

for shell in {1..8}; do
    for change in {1..10}; do echo "set mx80 notes $shell-$change; copy ti-810 p$shell-$change"; done | a3scp --db busy.db &
done
wait
prints "eight shells, from the first use on, lose no change" 81 query length --db busy.db history mx80
prints "and no profile" 80 query '[.[].name | select(test("^p[0-9]"))] | length' --db busy.db presets

refused() {
    cp bad.db before.db
    fails "$1" "$2" a3scp --db bad.db set mx80 timeout 20
    ok "and is left alone" cmp bad.db before.db
}
seq 1000 >bad.db && refused "a file that is no database" damaged
cp old.db bad.db && fixture poke bad.db $((4096 * 6)) ffffffffffffffff && refused "a damaged one" damaged
head -c 20000 old.db >bad.db && refused "a cut-short one" damaged
cp old.db bad.db && sqlite3 bad.db 'PRAGMA user_version = 99' && refused "a newer one" newer
rm bad.db && sqlite3 bad.db 'CREATE TABLE other (x)' && refused "another program's" "another program"

sqlite3 v1.db <"$root/tests/data/version1.sql"
prints "version 1 opens with its edits" 'E8 C0 00 00 14' a3scp --db v1.db dcb ti-810
prints "its own profiles" '40 00 18 Größe' query '"\(.dcb) \(.notes)"' --db v1.db show my-link
prints "its history" 'E8 C0 00 00 0A' a3scp -q --db v1.db -c 'undo ti-810; dcb ti-810'
prints "and the presets that it lacked" 'E8 C8 00 00 0A' a3scp --db v1.db dcb mx80

for command in presets 'print two.csv' 'export -' "test $root/examples/printer.scp" 'transfer two.csv' --version; do
    fails "a full stdout fails $command" 'No space left' sh -c "a3scp $command >/dev/full"
done
for name in x.{txt,prn,pdf,png,svg,vcd,csv}; do ln -s /dev/full "$name"; done
for command in 'print two.csv -o x.'{txt,prn,pdf,png,svg} 'trace x.vcd; print two.csv' 'export x.csv' 'transfer two.csv -o x.txt' \
    'load drivers; extract .EPSON x.prn' 'load drivers; itrace x.txt; boot' 'print two.csv; received x.prn' 'load drivers; generate x.prn'; do
    fails "a full disk fails $command" 'cannot write x.*No space left' a3scp -c "$command"
done
finish
