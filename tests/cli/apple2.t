#!/bin/bash
# The Apple II path.
. "$(dirname "$0")/lib.sh"
. "$root/tests/cli/prom-table.sh"

prom_table ''
{ seq -f 'Line %g of a page that is wider than the forty columns of the screen' 70; printf '%080d\na\tb\n' 0; } >page.txt
for card in upic pic dejong; do
    for printer in epson-mx80 centronics-779; do
        is "$card prints on the $printer" "$(expand page.txt)" "$(a3scp print page.txt --card $card --profile $printer | tr -d '\f')"
    done
    is "$card loses nothing to a fault" "$(expand page.txt)" \
        "$(a3scp -c "fault paper-out on after=99 for=1s; print page.txt --card $card --profile mx80" | tr -d '\f')"
done
prints "a switch that was set by hand stays set" 'xbc' a3scp -c 'card 1 upic lf=auto; print - --card upic' <<<$'abc\nx'
prints "the PIC's interrupt needs SW7" 'false true' sh -c 'for sw in off on; do a3scp --json -c "card 1 pic sw7=$sw
    poke \$C096 0; poke \$C092 0; wait 1ms; pins" | jq .irq; done | xargs'
prints "Table 1-4 and the usual switches" '19 2 3 4 7 8 9 - 1 10 35 12 13 5 6 16 32 sw1=off sw2=off sw3=off sw4=on sw5=on sw6=off sw7=off' \
    query '[(.pins[] | .printer_pin // "-"), .switches] | join(" ")' wiring mx100 --card pic
says "a derived DCB is marked" 'derived' a3scp presets nec
finish
