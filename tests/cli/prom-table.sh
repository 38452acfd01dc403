# What Apple's PROM was seen to do. prom_table SETUP checks it after those commands.
prom_table() {
    local x40 input parallel screen centronics
    x40=$(printf 'X%.0s' {1..40})
    while IFS='|' read -r input parallel screen centronics; do
        for card in 'upic lf=norm' pic; do
            ok "$card: $input" a3scp -c "card 1 $card; attach 1 p300; $1; pr 1; cout \"$input\"; wait 1ms
                expect received \"$parallel\"; expect screen \"$screen\""
        done
        for card in 'upic lf=auto' 'pic sw6=on'; do
            ok "$card: $input" a3scp -c "card 1 $card; attach 1 p300; $1; pr 1; cout \"$input\"; wait 1ms
                expect received \"$centronics\""
        done
    done < <(sed "s/X40/$x40/g" <<'END'
HI\r|HI\r\n|HI\r|\x1eHI\r
\t80N\rAB\r|\r\nAB\r\n||\x1e\x1d\rAB\r
\tK\rA\r\tK\rB\r|\rA\r\r\nB\r\n|\rA\r\rB\r|\x1e\rA\r\rB\r
\t80H\rA\r\tI\rB\r|\rA\r\r\nB\r\n|\rB\r|\x1e\rA\r\rB\r
\t132 N\rAB\r|N\r\nAB\r\n|N\rAB\r|\x1eN\rAB\r
\t40NX40XXXXX\r|X40XXXXX\r\n||\x1e\x1dX40\rXXXXX\r
END
    )
}
