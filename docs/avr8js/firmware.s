; For an Arduino Uno: writes "Hi AVR" to an 8-bit LCD, asking the busy flag before each byte.
; D0-D7 are on port D (PIND 0x09, DDRD 0x0A, PORTD 0x0B). RS, R/W and E are bits 0, 1 and 2 of port B (0x04, 0x05).

        ldi r16, 0x07
        out 0x04, r16

        ldi r18, 3        ; about 50 ms at 16 MHz, for the power-on reset
pause:  sbiw r24, 1
        brne pause
        dec r18
        brne pause

        ldi r17, 0        ; RS low: instructions
        ldi r16, 0x38     ; 8-bit, two lines
        rcall send
        ldi r16, 0x0C     ; display on
        rcall send
        ldi r16, 0x01     ; clear
        rcall send

        ldi r17, 1        ; RS high: text
        ldi r16, 0x48     ; H
        rcall send
        ldi r16, 0x69     ; i
        rcall send
        ldi r16, 0x20     ; space
        rcall send
        ldi r16, 0x41     ; A
        rcall send
        ldi r16, 0x56     ; V
        rcall send
        ldi r16, 0x52     ; R
        rcall send
        break

; Sends r16, with RS from r17.
send:   ldi r19, 0
        out 0x0A, r19     ; let go of the data lines before R/W rises
        ldi r19, 0x02
        out 0x05, r19
poll:   rcall rise
        in r19, 0x09
        cbi 0x05, 2
        sbrc r19, 7
        rjmp poll

        out 0x05, r17
        ldi r19, 0xFF
        out 0x0A, r19
        out 0x0B, r16
        rcall rise
        cbi 0x05, 2
        ret

; Raises E, with a rest before and after, since its cycle is at least 1.2 us.
rise:   rcall rest
        sbi 0x05, 2
rest:   ret
