//go:build unix

#include "textflag.h"
#include "funcdata.h"

// func enter(r *runtime, resume uintptr)
//
// The generated code switches stacks, and comes back by a jump to the address in AX. To Go this is
// then an ordinary frame, and the processor sees each call matched by its return. The code brings its
// request in AX, and gets the answer in BX.
TEXT ·enter(SB), 0, $32-16
	NO_LOCAL_POINTERS

again:
	MOVQ resume+8(FP), DX
	BYTE $0x48; BYTE $0x8d; BYTE $0x05; LONG $2 // LEAQ 2(RIP), AX
	BYTE $0xff; BYTE $0xe2                      // JMP DX
	MOVQ AX, 8(SP)
	MOVQ r+0(FP), AX
	MOVQ AX, 0(SP)
	CALL ·serve(SB)
	MOVQ 16(SP), BX
	CMPB 24(SP), $0
	JNE  again
	RET
