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

// ADDMUL and SUBMUL do one word, with the carry in BX.
#define ADDMUL(at) \
	MOVQ at(SI)(CX*8), AX; \
	MULQ R8;               \
	ADDQ at(DI)(CX*8), AX; \
	ADCQ $0, DX;           \
	ADDQ BX, AX;           \
	ADCQ $0, DX;           \
	MOVQ AX, at(DI)(CX*8); \
	MOVQ DX, BX

#define SUBMUL(at) \
	MOVQ at(SI)(CX*8), AX; \
	MULQ R8;               \
	MOVQ at(DI)(CX*8), R9; \
	SUBQ AX, R9;           \
	ADCQ $0, DX;           \
	SUBQ BX, R9;           \
	ADCQ $0, DX;           \
	MOVQ R9, at(DI)(CX*8); \
	MOVQ DX, BX

// WORDS runs a step on the CX words at SI and DI, counting up to zero.
#define WORDS(step) \
	LEAQ  (SI)(CX*8), SI; \
	LEAQ  (DI)(CX*8), DI; \
	XORL  BX, BX;         \
	NEGQ  CX;             \
	JZ    done;           \
	TESTQ $1, CX;         \
	JZ    two;            \
	step(0);              \
	INCQ  CX;             \
	JZ    done;           \
two:                      \
	step(0);              \
	step(8);              \
	ADDQ  $2, CX;         \
	JNZ   two;            \
done:

// func addMulLong(z, x []uint64, m uint64) uint64
TEXT ·addMulLong(SB), NOSPLIT, $0-64
	MOVQ z_base+0(FP), DI
	MOVQ x_base+24(FP), SI
	MOVQ x_len+32(FP), CX
	MOVQ m+48(FP), R8
	WORDS(ADDMUL)
	MOVQ BX, ret+56(FP)
	RET

// func subMulLong(z, x []uint64, m uint64) uint64
TEXT ·subMulLong(SB), NOSPLIT, $0-64
	MOVQ z_base+0(FP), DI
	MOVQ x_base+24(FP), SI
	MOVQ x_len+32(FP), CX
	MOVQ m+48(FP), R8
	WORDS(SUBMUL)
	MOVQ BX, ret+56(FP)
	RET

// MIX sets (lo, carry) to carry + f·a + g·b, for the words a in R8 and b in R9 and the
// cofactors at an offset. A negative one is read as unsigned, and then corrected for.
#define MIX(at, carry, lo) \
	MOVQ  carry, lo;      \
	SARQ  $63, carry;     \
	MOVQ  R8, AX;         \
	MULQ  at(BX);         \
	ADDQ  AX, lo;         \
	ADCQ  DX, carry;      \
	MOVQ  R9, AX;         \
	MULQ  (at+8)(BX);     \
	ADDQ  AX, lo;         \
	ADCQ  DX, carry;      \
	MOVQ  at(SP), AX;     \
	MOVQ  (at+8)(SP), DX; \
	ANDQ  R8, AX;         \
	ANDQ  R9, DX;         \
	ADDQ  DX, AX;         \
	SUBQ  AX, carry

// JOIN stores the top two bits of low under the rest of high, and moves high to low.
#define JOIN(low, high, dst) \
	SHRQ $62, low;           \
	LEAQ (low)(high*4), low; \
	MOVQ low, dst;           \
	MOVQ high, low

#define MASK(at) \
	MOVQ at(BX), AX; \
	SARQ $63, AX;    \
	MOVQ AX, at(SP)

// func mixLong(a, b []uint64, m *[4]int64) (signA, signB uint64)
TEXT ·mixLong(SB), NOSPLIT, $32-72
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	MOVQ b_base+24(FP), DI
	MOVQ m+48(FP), BX
	MASK(0)
	MASK(8)
	MASK(16)
	MASK(24)
	XORL R10, R10 // the carries
	XORL R11, R11
	MOVQ (SI), R8
	MOVQ (DI), R9
	MIX(0, R10, R12) // the last low words
	MIX(16, R11, R13)

word:
	DECQ CX
	JZ   done
	MOVQ 8(SI), R8
	MOVQ 8(DI), R9
	MIX(0, R10, R15)
	JOIN(R12, R15, (SI))
	MIX(16, R11, R15)
	JOIN(R13, R15, (DI))
	ADDQ $8, SI
	ADDQ $8, DI
	JMP  word

done:
	JOIN(R12, R10, (SI))
	JOIN(R13, R11, (DI))
	SARQ $63, R10
	SARQ $63, R11
	MOVQ R10, signA+56(FP)
	MOVQ R11, signB+64(FP)
	RET
