#!/bin/bash
# Text as people save it: scripts, files to print, and profile imports.
. "$(dirname "$0")/lib.sh"

forms='bom utf16le utf16be unmarked cp1252 cr crlf unended'
# save FORM FILE
save() {
    case $1 in
    bom) printf '\357\273\277' && cat "$2" ;;
    utf16le) printf '\377\376' && sed 's/$/\r/' "$2" | iconv -t UTF-16LE ;;
    utf16be) printf '\376\377' && iconv -t UTF-16BE "$2" ;;
    unmarked) iconv -t UTF-16LE "$2" ;;
    cp1252) iconv -t WINDOWS-1252 "$2" ;;
    cr) tr '\n' '\r' <"$2" ;;
    crlf) sed 's/$/\r/' "$2" ;;
    unended) head -c -1 "$2" ;;
    apple) tr '\n' '\r' <"$2" | LC_ALL=C tr '\0-\177' '\200-\377' && head -c 20 /dev/zero ;;
    esac
}

printf '# Café\n\nset .PRINTER timeout 2Ø\n\ndcb .PRINTER\n' >script
printf 'Café “naïve” – Größe…\n\nend\n' >letter
printf 'name,title,errmask,errstat,autolf,ctrlwrd,timeout\n\nmine,"Café, No1",EØ,C0,0,00,A\n' >table.csv
printf '[\n{"name": "mine", "title": "Café, No1",\n\n"dcb": "E0 C0 00 00 0A"}]\n' >table.json
imported() { rm -f new.db && query '"\(.title)|\(.dcb)"' --db new.db -c "import $1; show mine"; }
for form in $forms; do
    save "$form" script >saved
    prints "a script as $form" 'E8 C8 00 00 20' a3scp run saved
    save "$form" letter >saved
    a3scp -q print saved -o got.prn 2>warnings
    is "text as $form" $'Cafe "naive" - Grosse...\r\n\r\nend\r\n1' "$(cat got.prn; wc -l <warnings)"
    for table in table.csv table.json; do
        save "$form" $table >saved
        prints "$table as $form" 'Café, No1|E0 C0 00 00 0A' imported saved
    done
done
save apple "$root/examples/letter.txt" >saved
prints "Apple text" "$(<"$root/examples/letter.txt")" a3scp print saved
perl -e 'print "x" x 32767, "\xC3\xA9\r", "\n" . "y" x 32764, "\r\nz"' >long
a3scp -q print long -o got.prn 2>/dev/null
is "a character or a line end may straddle two reads" 'xeRNyRNzRN' "$(tr -s xy <got.prn | tr '\r\n' RN)"

while IFS='|' read -r name text; do
    printf "$text" >saved
    prints "CSV with $name" 'Café, No1|E0 C0 00 00 0A' imported saved
done <<'END'
semicolons|name;title;dcb\nmine;Café, No1;E0 C0 0 0 A\n
tabs|name\ttitle\tnotes\tdcb\nmine\tCafé, No1\t\tE0 C0 0 0 A\n
another case and order|TimeOut, CTRLWRD ,AutoLF,Err Stat,ERRMASK,Title,NAME\n0A,0,0,c0,$e0,"Café, No1", mine \n
a title row|sep=;\nMy printers, 1983;;\n;;\nname;title;dcb\nmine;Café, No1;E0 C0 0 0 A\n;;\n
END

printf 'name,dcb,buffer\nmine,0 0 0 0 A,132.0\n' >real.csv
printf '{"name": "mine", "dcb": "0 0 0 0 A", "buffer": 1.32e2}' >real.json
for table in real.csv real.json; do
    says "$table: a whole number may have a point" 'buffer +132' a3scp --db $table.db -c "import $table; show mine"
done
printf 'name,dcb,buffer\nmine,0 0 0 0 A,1.000\n' >bad.csv
fails "but 1.000 is not guessed at" "row 2: .*'1.000'" a3scp import bad.csv
save cp1252 table.csv >saved
says "a guessed code page is named" 'read as Windows-1252' a3scp --db guess.db import saved

printf 'name,dcb\ngood,0 0 0 0 A\n\nbad,0 0 G 0 A\n' >bad.csv
fails "an error names the row" "bad.csv: row 4: dcb: 'G'" a3scp import bad.csv
fails "and nothing is imported" 'no profile' a3scp show good
printf 'name,errmask\nnew,E8\n' >bad.csv
fails "a new profile needs its DCB" 'row 2: errstat is missing' a3scp import bad.csv

a3scp -q -c "copy mx80 =1+1; set =1+1 notes \"'=two\\nlines, \\\"quoted\\\" Größe \"; set =1+1 title @x; set ti-810 timeout 21
    copy parallel-text \"+link\"; export first.json; export first.csv"
says "a name that starts with = stays text" $'\n\'=1\\+1,\'@x,' cat first.csv
for form in csv json; do
    ok "export and import as $form" a3scp --db $form.db -c "import first.$form; export second.json"
    ok "lose nothing" cmp first.json second.json
done

fixture drivers "$epson" >hostile && fixture poke hostile 1326 1b5b324a079b0d7f
is "a comment's control characters never reach the terminal" 0 "$(for command in drivers 'drivers --csv' 'drivers --json' 'show .EPSON' \
    'set .EPSON comment x; diff'; do a3scp -c "load hostile; $command"; done 2>&1 | LC_ALL=C grep -c '[^ -~]')"

head -c 1048577 /dev/zero | tr '\0' x >long
fails "a line has a limit" 'long:1: .*limit of 1048576' a3scp run long
truncate -s 1G huge
fails "so has an image" 'larger than the limit' a3scp load huge
fails "and a number of pictures" 'limit of 1000 pages' a3scp print - -o p.png < <(printf '\f%.0s' {1..1000}; echo x)
fails "and time" '146 years' a3scp -c "$(printf 'wait 8760h;%.0s' {1..147})"
finish
