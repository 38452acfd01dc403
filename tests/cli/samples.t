#!/bin/bash
# Real disks and driver files.
. "$(dirname "$0")/lib.sh"
need_samples
cp "$samples"/* . && chmod u+w ./*

for file in example.sos.driver plain.sos.driver system-utilities.dsk full-disk.dsk access-3270.dsk; do
    ok "$file: load and generate" a3scp -c "load $file; generate; generate copy.driver"
    ok "change nothing" cmp "$file" "$samples/$file"
done
for edit in 'access-3270.dsk .EPSON 4 0B' 'system-utilities.dsk .PRINTER 0 0E'; do
    ok "$edit" a3scp -c "load ${edit%% *}; set ${edit#* }; generate"
    is "changes one byte" 1 "$(cmp -l "${edit%% *}" "$samples/${edit%% *}" | wc -l)"
done
ok "an edit on the full disk" a3scp -c 'load full-disk.dsk; set .CFFA3000D8 slot 2; generate'
is "changes one byte" 1 "$(cmp -l full-disk.dsk "$samples/full-disk.dsk" | wc -l)"
fails "which cannot grow" 'and 0 are free' a3scp -c 'load full-disk.dsk; add access-3270.dsk .DMP; generate'
fails "its SOS2.DRIVER is cut short" 'cut short' a3scp load full-disk.dsk:SOS2.DRIVER
ok "the utilities disk grows by its two free blocks" a3scp -c 'load system-utilities.dsk; add access-3270.dsk .EPSON; generate'
is "and stays sound" 14716 "$(fixture cat system-utilities.dsk SOS.DRIVER | wc -c)"
fails "DOS 3.3 is named" 'DOS 3.3' a3scp catalog dos33-disk.2mg
says "nested directories" SUBDIR1/SUBDIR2/SUBDIR3/LEAF a3scp catalog simple-dir-test.po
says "a 2IMG" 'locked' a3scp catalog prodos-disk.2mg

theirs=$(perl -MText::ParseWords -ne 'next if $. == 1; s/\r?\n//; @f = parse_line(",", 0, $_);
    print join("|", @f[8, 10, 11, 12, 13, 15, 16, 17, 18, 3], $f[9] =~ /^ACTIVE/ ? "true" : "false",
        $f[9] =~ /Boundary/ ? "true" : "false"), "\n"' example.driv3rs.csv | sort)
prints "the listing agrees with Driv3rs" "$theirs" query 'group_by(.module)[] | [(.[0] | .name, .slot), length,
    (.[1:] | map(.name) | join(" | ")), (.[0] | .unit, .blocks, .maker, .release, ((.dcb | length + 1) / 3 | floor)),
    (.[0] | .comment, .active, .page_aligned)] | join("|")' drivers example.sos.driver

# Past the DIBs, code that is the same at two addresses has the same relocations too.
while read -r source name installed own; do
    a3scp -c "load $source; extract $name a.bin --at 0; extract $name b.bin --at 2345
        load $samples/$installed; extract $own c.bin --at 0; extract $own d.bin --at 2345" </dev/null
    ok "$source is its installed copy" sh -c 'cmp -i 32 a.bin c.bin && cmp -i 32 b.bin d.bin && cmp -n 4 b.bin d.bin'
done <<'END'
utilities-data.dsk:CONSOLE.DRIVER .CONSOLE plain.sos.driver .CONSOLE
utilities-data.dsk:QUME.DRIVER .PRINTER plain.sos.driver .PRINTER
utilities-data.dsk:SILENTYP.DRIVER .SILENTYPE plain.sos.driver .SILENTYPE
utilities-data.dsk:FMTDX.DRIVER .FMTD1 plain.sos.driver .FMTD1
utilities-data.dsk:AUDIO.DRIVER .AUDIO example.sos.driver .AUDIO
full-disk.dsk:CFFA3000.DRIVER .CFFA3000D1 full-disk.dsk .CFFA3000D1
END
prints "Apple's font and keyboard files are the installed ones" '' a3scp -c 'load plain.sos.driver
    system keyboard utilities-data.dsk:KEYBOARD.LAYOUT/SHOLES; system charset utilities-data.dsk:FONTS/STANDARD; diff'
finish
