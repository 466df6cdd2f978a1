//go:build !purego

#include "textflag.h"

// STORE writes one bit a lane of the masks lo and hi as a byte.
#define STORE(lo, hi, dst) \
	VMOVMSKPD lo, AX; \
	VMOVMSKPD hi, BX; \
	SHLL      $4, BX; \
	ORL       BX, AX; \
	MOVB      AX, dst

// func signsAVX2(out *PageSigns, page *float64, blocks, blockBytes int, terms []term, relative, slack float64)
TEXT ·signsAVX2(SB), NOSPLIT, $0-72
	MOVQ         out+0(FP), DI
	MOVQ         page+8(FP), SI
	MOVQ         blocks+16(FP), CX
	MOVQ         blockBytes+24(FP), R8
	MOVQ         terms_base+32(FP), R9
	MOVQ         terms_len+40(FP), R10
	LEAQ         (R10)(R10*2), R10
	LEAQ         (R9)(R10*8), R10        // end of the terms
	VBROADCASTSD relative+56(FP), Y12
	VBROADCASTSD slack+64(FP), Y13
	VPCMPEQQ     Y14, Y14, Y14
	VPSRLQ       $1, Y14, Y14            // all but the sign bit
	MOVQ         $0x3fe0000000000000, AX
	VMOVQ        AX, X11
	VBROADCASTSD X11, Y11                // one half

block:
	VXORPD Y0, Y0, Y0 // products
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2 // sums of magnitudes
	VXORPD Y3, Y3, Y3
	MOVQ   R9, DX

term:
	MOVQ         (DX), AX
	VBROADCASTSD 8(DX), Y4
	VBROADCASTSD 16(DX), Y5
	VMOVUPD      (SI)(AX*1), Y6
	VMOVUPD      32(SI)(AX*1), Y7
	VFMADD231PD  Y4, Y6, Y0
	VFMADD231PD  Y4, Y7, Y1
	VANDPD       Y14, Y6, Y6
	VANDPD       Y14, Y7, Y7
	VFMADD231PD  Y5, Y6, Y2
	VFMADD231PD  Y5, Y7, Y3
	ADDQ         $24, DX
	CMPQ         DX, R10
	JNE          term

	ADDQ        R8, SI
	VFMADD213PD Y13, Y12, Y2
	VFMADD213PD Y13, Y12, Y3
	VADDPD      -64(SI), Y2, Y2 // the error bounds
	VADDPD      -32(SI), Y3, Y3

	VCMPPD $0x1e, Y2, Y0, Y4 // product > e
	VCMPPD $0x1e, Y3, Y1, Y5
	STORE(Y4, Y5, (DI))

	VANDPD  Y14, Y0, Y0
	VANDPD  Y14, Y1, Y1
	VCMPPD  $0x1e, Y2, Y0, Y0 // |product| > e
	VCMPPD  $0x1e, Y3, Y1, Y1
	VANDNPD Y0, Y4, Y4
	VANDNPD Y1, Y5, Y5
	STORE(Y4, Y5, 32(DI))

	VCMPPD  $0x1d, Y11, Y2, Y2 // e >= 1/2
	VCMPPD  $0x1d, Y11, Y3, Y3
	VANDNPD Y2, Y0, Y2
	VANDNPD Y3, Y1, Y3
	STORE(Y2, Y3, 64(DI))

	INCQ DI
	DECQ CX
	JNZ  block
	VZEROUPPER
	RET

// func prefetch(words []uint64)
TEXT ·prefetch(SB), NOSPLIT, $0-24
	MOVQ words_base+0(FP), SI
	MOVQ words_len+8(FP), CX
	LEAQ -8(SI)(CX*8), CX

line:
	PREFETCHT0 (SI)
	ADDQ       $64, SI
	CMPQ       SI, CX
	JB         line
	PREFETCHT0 (CX)
	RET
