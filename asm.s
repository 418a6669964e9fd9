	.file	"<string>"
	.section	.ltext,"axl",@progbits
	.globl	_ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29
	.p2align	4
	.type	_ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29,@function
_ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29:
	pushq	%rbp
	pushq	%r15
	pushq	%r14
	pushq	%r13
	pushq	%r12
	pushq	%rbx
	subq	$104, %rsp
	movq	%r8, 40(%rsp)
	movq	%rcx, 32(%rsp)
	movq	176(%rsp), %r12
	movq	$0, 8(%rsp)
	testq	%r12, %r12
	jle	.LBB0_1
	movq	%rdx, %r13
	movq	%rsi, (%rsp)
	movq	%rdi, 16(%rsp)
	movq	208(%rsp), %r14
	movq	184(%rsp), %rax
	movq	168(%rsp), %rbx
	leaq	(,%rax,4), %rax
	movq	%rax, 24(%rsp)
	xorl	%r15d, %r15d
	.p2align	4
.LBB0_3:
	vxorpd	%xmm0, %xmm0, %xmm0
	vmovapd	%xmm0, 48(%rsp)
	movq	$0, 64(%rsp)
	subq	$8, %rsp
	leaq	56(%rsp), %rdi
	leaq	16(%rsp), %rsi
	movq	%r13, %rdx
	movq	40(%rsp), %rcx
	movq	48(%rsp), %r8
	movq	192(%rsp), %r9
	pushq	%r14
	pushq	216(%rsp)
	pushq	%r9
	pushq	%rbx
	pushq	200(%rsp)
	movabsq	$_ZN10gpu_vansas12cpu_fallback9insertion19decode_by_insertionB2v2B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29, %rax
	callq	*%rax
	addq	$48, %rsp
	testl	%eax, %eax
	jne	.LBB0_9
	movq	%r14, %rcx
	movq	64(%rsp), %rbp
	movq	56(%rsp), %r8
	leaq	88(%rsp), %rdi
	leaq	80(%rsp), %rsi
	movq	%r13, %rdx
	movabsq	$_ZN10gpu_vansas12cpu_fallback5draft14close_accountsB3v13B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29x, %rax
	callq	*%rax
	testl	%eax, %eax
	jne	.LBB0_10
	addq	%rbp, %r15
	addq	24(%rsp), %rbx
	decq	%r12
	jne	.LBB0_3
	vcvtsi2sd	%r15, %xmm15, %xmm0
	movq	16(%rsp), %rdi
	movq	176(%rsp), %r12
	jmp	.LBB0_7
.LBB0_1:
	vxorpd	%xmm0, %xmm0, %xmm0
.LBB0_7:
	vcvtsi2sd	%r12, %xmm15, %xmm1
	vdivsd	%xmm1, %xmm0, %xmm0
	vmovsd	%xmm0, (%rdi)
	xorl	%eax, %eax
	jmp	.LBB0_8
.LBB0_9:
	movq	8(%rsp), %rcx
	movq	(%rsp), %rdx
	movq	%rcx, (%rdx)
	jmp	.LBB0_8
.LBB0_10:
	movq	(%rsp), %rcx
	movq	$0, (%rcx)
.LBB0_8:
	addq	$104, %rsp
	popq	%rbx
	popq	%r12
	popq	%r13
	popq	%r14
	popq	%r15
	popq	%rbp
	retq
.Lfunc_end0:
	.size	_ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29, .Lfunc_end0-_ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29

	.globl	_ZN7cpython8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29
	.p2align	4
	.type	_ZN7cpython8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29,@function
_ZN7cpython8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29:
	.cfi_startproc
	pushq	%rbp
	.cfi_def_cfa_offset 16
	pushq	%r15
	.cfi_def_cfa_offset 24
	pushq	%r14
	.cfi_def_cfa_offset 32
	pushq	%r13
	.cfi_def_cfa_offset 40
	pushq	%r12
	.cfi_def_cfa_offset 48
	pushq	%rbx
	.cfi_def_cfa_offset 56
	subq	$3576, %rsp
	.cfi_def_cfa_offset 3632
	.cfi_offset %rbx, -56
	.cfi_offset %r12, -48
	.cfi_offset %r13, -40
	.cfi_offset %r14, -32
	.cfi_offset %r15, -24
	.cfi_offset %rbp, -16
	movq	%rsi, %rdi
	leaq	712(%rsp), %rax
	movq	%rax, (%rsp)
	movabsq	$.const.f, %rsi
	movabsq	$PyArg_UnpackTuple, %r10
	leaq	728(%rsp), %r8
	leaq	720(%rsp), %r9
	movl	$3, %edx
	movl	$3, %ecx
	xorl	%eax, %eax
	callq	*%r10
	movl	%eax, %ebx
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 816(%rsp)
	vmovups	%ymm0, 848(%rsp)
	vmovups	%ymm0, 736(%rsp)
	movq	$0, 880(%rsp)
	vmovups	%ymm0, 768(%rsp)
	movq	$0, 800(%rsp)
	vmovups	%ymm0, 2048(%rsp)
	vmovups	%ymm0, 2072(%rsp)
	vmovups	%ymm0, 1984(%rsp)
	vmovups	%ymm0, 2008(%rsp)
	vmovups	%ymm0, 1920(%rsp)
	vmovups	%ymm0, 1944(%rsp)
	vmovups	%ymm0, 1856(%rsp)
	vmovups	%ymm0, 1880(%rsp)
	vmovups	%ymm0, 1816(%rsp)
	vmovups	%ymm0, 1792(%rsp)
	vmovups	%ymm0, 1752(%rsp)
	vmovups	%ymm0, 1728(%rsp)
	vmovups	%ymm0, 1688(%rsp)
	vmovups	%ymm0, 1664(%rsp)
	vmovups	%ymm0, 1600(%rsp)
	vmovups	%ymm0, 1624(%rsp)
	leaq	2248(%rsp), %rdi
	movabsq	$memset, %r14
	movl	$656, %edx
	xorl	%esi, %esi
	vzeroupper
	callq	*%r14
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 2112(%rsp)
	vmovups	%ymm0, 2144(%rsp)
	movq	$0, 2176(%rsp)
	vmovups	%ymm0, 1536(%rsp)
	vmovups	%ymm0, 1560(%rsp)
	vmovups	%ymm0, 1472(%rsp)
	vmovups	%ymm0, 1496(%rsp)
	vmovups	%ymm0, 1408(%rsp)
	vmovups	%ymm0, 1432(%rsp)
	vmovups	%ymm0, 1344(%rsp)
	vmovups	%ymm0, 1368(%rsp)
	vmovups	%ymm0, 1280(%rsp)
	vmovups	%ymm0, 1304(%rsp)
	vmovups	%ymm0, 1240(%rsp)
	vmovups	%ymm0, 1216(%rsp)
	vmovups	%ymm0, 1176(%rsp)
	vmovups	%ymm0, 1152(%rsp)
	vmovups	%ymm0, 1112(%rsp)
	vmovups	%ymm0, 1088(%rsp)
	vmovups	%ymm0, 1024(%rsp)
	vmovups	%ymm0, 1048(%rsp)
	vmovups	%ymm0, 960(%rsp)
	vmovups	%ymm0, 984(%rsp)
	vmovups	%ymm0, 896(%rsp)
	vmovups	%ymm0, 920(%rsp)
	vmovups	%ymm0, 2192(%rsp)
	vmovups	%ymm0, 2216(%rsp)
	leaq	2904(%rsp), %rdi
	movl	$672, %edx
	xorl	%esi, %esi
	vzeroupper
	callq	*%r14
	movq	$0, 688(%rsp)
	movq	$0, 704(%rsp)
	testl	%ebx, %ebx
	je	.LBB1_1
	movabsq	$_ZN08NumbaEnv8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29, %rax
	cmpq	$0, (%rax)
	je	.LBB1_4
	movq	728(%rsp), %r14
	movabsq	$PyTuple_Size, %rax
	movq	%r14, %rdi
	callq	*%rax
	cmpq	$18, %rax
	setne	%bpl
	jne	.LBB1_7
.LBB1_8:
	movabsq	$PyTuple_GetItem, %r13
	movq	%r14, %rdi
	xorl	%esi, %esi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 816(%rsp)
	vmovups	%ymm0, 848(%rsp)
	movq	$0, 880(%rsp)
	movabsq	$numba_adapt_ndarray, %r15
	leaq	816(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	840(%rsp), %rcx
	movq	%rcx, 680(%rsp)
	cmpq	$4, %rcx
	setne	%cl
	testl	%eax, %eax
	setne	%bl
	orb	%cl, %bl
	cmpb	$1, %bl
	je	.LBB1_9
	testb	%bl, %bl
	jne	.LBB1_11
.LBB1_12:
	movq	816(%rsp), %rax
	movq	%rax, 632(%rsp)
	movq	824(%rsp), %rax
	movq	%rax, 624(%rsp)
	movq	832(%rsp), %rax
	movq	%rax, 616(%rsp)
	movq	848(%rsp), %rax
	movq	%rax, 672(%rsp)
	movq	856(%rsp), %rax
	movq	%rax, 664(%rsp)
	movq	864(%rsp), %rax
	movq	%rax, 656(%rsp)
	movq	872(%rsp), %rax
	movq	%rax, 648(%rsp)
	movq	880(%rsp), %rax
	movq	%rax, 640(%rsp)
	movl	$1, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 736(%rsp)
	vmovups	%ymm0, 768(%rsp)
	movq	$0, 800(%rsp)
	leaq	736(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	760(%rsp), %rcx
	movq	%rcx, 608(%rsp)
	cmpq	$4, %rcx
	setne	%cl
	testl	%eax, %eax
	setne	%bl
	orb	%cl, %bl
	cmpb	$1, %bl
	je	.LBB1_13
	testb	%bl, %bl
	jne	.LBB1_15
.LBB1_16:
	movq	736(%rsp), %rax
	movq	%rax, 560(%rsp)
	movq	744(%rsp), %rax
	movq	%rax, 552(%rsp)
	movq	752(%rsp), %rax
	movq	%rax, 544(%rsp)
	movq	768(%rsp), %rax
	movq	%rax, 600(%rsp)
	movq	776(%rsp), %rax
	movq	%rax, 592(%rsp)
	movq	784(%rsp), %rax
	movq	%rax, 584(%rsp)
	movq	792(%rsp), %rax
	movq	%rax, 576(%rsp)
	movq	800(%rsp), %rax
	movq	%rax, 568(%rsp)
	movl	$2, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 2048(%rsp)
	vmovups	%ymm0, 2072(%rsp)
	leaq	2048(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	2072(%rsp), %rbx
	testl	%eax, %eax
	jne	.LBB1_18
	cmpq	$4, %rbx
	jne	.LBB1_18
.LBB1_19:
	movq	2048(%rsp), %rax
	movq	%rax, 504(%rsp)
	movq	2056(%rsp), %rax
	movq	%rax, 496(%rsp)
	movq	2064(%rsp), %rax
	movq	%rax, 488(%rsp)
	movq	2080(%rsp), %rax
	movq	%rax, 528(%rsp)
	movq	2088(%rsp), %rax
	movq	%rax, 520(%rsp)
	movq	2096(%rsp), %rax
	movq	%rax, 512(%rsp)
	movl	$3, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1984(%rsp)
	vmovups	%ymm0, 2008(%rsp)
	leaq	1984(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	2008(%rsp), %r12
	testl	%eax, %eax
	jne	.LBB1_21
	cmpq	$4, %r12
	jne	.LBB1_21
.LBB1_22:
	movq	1984(%rsp), %rax
	movq	%rax, 456(%rsp)
	movq	1992(%rsp), %rax
	movq	%rax, 448(%rsp)
	movq	2000(%rsp), %rax
	movq	%rax, 440(%rsp)
	movq	2016(%rsp), %rax
	movq	%rax, 480(%rsp)
	movq	2024(%rsp), %rax
	movq	%rax, 472(%rsp)
	movq	2032(%rsp), %rax
	movq	%rax, 464(%rsp)
	movl	$4, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1920(%rsp)
	vmovups	%ymm0, 1944(%rsp)
	leaq	1920(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	1944(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 432(%rsp)
	jne	.LBB1_24
	cmpq	$4, %rcx
	jne	.LBB1_24
.LBB1_25:
	movq	1920(%rsp), %rax
	movq	%rax, 400(%rsp)
	movq	1928(%rsp), %rax
	movq	%rax, 392(%rsp)
	movq	1936(%rsp), %rax
	movq	%rax, 384(%rsp)
	movq	1952(%rsp), %rax
	movq	%rax, 424(%rsp)
	movq	1960(%rsp), %rax
	movq	%rax, 416(%rsp)
	movq	1968(%rsp), %rax
	movq	%rax, 408(%rsp)
	movl	$5, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1856(%rsp)
	vmovups	%ymm0, 1880(%rsp)
	leaq	1856(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	1880(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 376(%rsp)
	jne	.LBB1_27
	cmpq	$4, %rcx
	jne	.LBB1_27
.LBB1_28:
	movq	1856(%rsp), %rax
	movq	%rax, 344(%rsp)
	movq	1864(%rsp), %rax
	movq	%rax, 336(%rsp)
	movq	1872(%rsp), %rax
	movq	%rax, 328(%rsp)
	movq	1888(%rsp), %rax
	movq	%rax, 368(%rsp)
	movq	1896(%rsp), %rax
	movq	%rax, 360(%rsp)
	movq	1904(%rsp), %rax
	movq	%rax, 352(%rsp)
	movl	$6, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1792(%rsp)
	vmovups	%ymm0, 1816(%rsp)
	leaq	1792(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	1816(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 320(%rsp)
	jne	.LBB1_30
	cmpq	$8, %rcx
	jne	.LBB1_30
.LBB1_31:
	movq	1792(%rsp), %rax
	movq	%rax, 288(%rsp)
	movq	1800(%rsp), %rax
	movq	%rax, 280(%rsp)
	movq	1808(%rsp), %rax
	movq	%rax, 272(%rsp)
	movq	1824(%rsp), %rax
	movq	%rax, 312(%rsp)
	movq	1832(%rsp), %rax
	movq	%rax, 304(%rsp)
	movq	1840(%rsp), %rax
	movq	%rax, 296(%rsp)
	movl	$7, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1728(%rsp)
	vmovups	%ymm0, 1752(%rsp)
	leaq	1728(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	1752(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 264(%rsp)
	jne	.LBB1_33
	cmpq	$4, %rcx
	jne	.LBB1_33
.LBB1_34:
	movq	1728(%rsp), %rax
	movq	%rax, 232(%rsp)
	movq	1736(%rsp), %rax
	movq	%rax, 224(%rsp)
	movq	1744(%rsp), %rax
	movq	%rax, 216(%rsp)
	movq	1760(%rsp), %rax
	movq	%rax, 256(%rsp)
	movq	1768(%rsp), %rax
	movq	%rax, 248(%rsp)
	movq	1776(%rsp), %rax
	movq	%rax, 240(%rsp)
	movl	$8, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1664(%rsp)
	vmovups	%ymm0, 1688(%rsp)
	leaq	1664(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	1688(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 208(%rsp)
	jne	.LBB1_36
	cmpq	$4, %rcx
	jne	.LBB1_36
.LBB1_37:
	movq	%rbx, 536(%rsp)
	movq	1664(%rsp), %rax
	movq	%rax, 176(%rsp)
	movq	1672(%rsp), %rax
	movq	%rax, 168(%rsp)
	movq	1680(%rsp), %rax
	movq	%rax, 160(%rsp)
	movq	1696(%rsp), %rax
	movq	%rax, 200(%rsp)
	movq	1704(%rsp), %rax
	movq	%rax, 192(%rsp)
	movq	1712(%rsp), %rax
	movq	%rax, 184(%rsp)
	movl	$9, %esi
	movq	%r14, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1600(%rsp)
	vmovups	%ymm0, 1624(%rsp)
	leaq	1600(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r15
	movq	1624(%rsp), %rbx
	testl	%eax, %eax
	jne	.LBB1_39
	cmpq	$4, %rbx
	jne	.LBB1_39
.LBB1_40:
	movq	%rbx, 152(%rsp)
	movq	1600(%rsp), %rax
	movq	%rax, 120(%rsp)
	movq	1608(%rsp), %rax
	movq	%rax, 112(%rsp)
	movq	1616(%rsp), %rax
	movq	%rax, 104(%rsp)
	movq	1632(%rsp), %rax
	movq	%rax, 144(%rsp)
	movq	1640(%rsp), %rax
	movq	%rax, 136(%rsp)
	movq	1648(%rsp), %rax
	movq	%rax, 128(%rsp)
	movl	$10, %esi
	movq	%r14, %rdi
	callq	*%r13
	movabsq	$PyNumber_Long, %rcx
	movq	%rax, %rdi
	callq	*%rcx
	movq	%rax, %rbx
	movabsq	$PyLong_AsLongLong, %rax
	movabsq	$Py_DecRef, %r15
	testq	%rbx, %rbx
	movb	%bpl, 63(%rsp)
	je	.LBB1_41
	movq	%rbx, %rdi
	movq	%rax, %rbp
	callq	*%rax
	movq	%rax, 96(%rsp)
	movq	%rbx, %rdi
	callq	*%r15
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	jne	.LBB1_44
.LBB1_45:
	movl	$11, %esi
	movq	%r14, %rdi
	callq	*%r13
	movq	%rax, %rdi
	movabsq	$PyNumber_Long, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_46
	movq	%rax, %rbx
	movq	%rax, %rdi
	callq	*%rbp
	movq	%rax, 88(%rsp)
	movq	%rbx, %rdi
	callq	*%r15
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	jne	.LBB1_49
.LBB1_50:
	movl	$12, %esi
	movq	%r14, %rdi
	callq	*%r13
	movq	%rax, %rdi
	movabsq	$PyNumber_Long, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_51
	movq	%rax, %rbx
	movq	%rax, %rdi
	callq	*%rbp
	movq	%rax, 80(%rsp)
	movq	%rbx, %rdi
	callq	*%r15
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	jne	.LBB1_54
.LBB1_55:
	movl	$13, %esi
	movq	%r14, %rdi
	callq	*%r13
	movq	%rax, %rdi
	movabsq	$PyNumber_Long, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_56
	movq	%rax, %rbx
	movq	%rax, %rdi
	callq	*%rbp
	movq	%rax, 72(%rsp)
	movq	%rbx, %rdi
	callq	*%r15
.LBB1_58:
	movq	%r15, %rbx
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	jne	.LBB1_59
.LBB1_60:
	movl	$14, %esi
	movq	%r14, %rdi
	callq	*%r13
	movq	%rax, %rdi
	movabsq	$PyNumber_Long, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_61
	movq	%rax, %r15
	movq	%rax, %rdi
	callq	*%rbp
	movq	%rax, 64(%rsp)
	movq	%r15, %rdi
	callq	*%rbx
.LBB1_63:
	movq	%r12, %r15
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	jne	.LBB1_64
.LBB1_65:
	movl	$15, %esi
	movq	%r14, %rdi
	callq	*%r13
	movq	%rax, %rdi
	movabsq	$PyNumber_Long, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_66
	movq	%rax, %r12
	movq	%rax, %rdi
	callq	*%rbp
	movq	%rax, 696(%rsp)
	movq	%r12, %rdi
	callq	*%rbx
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	jne	.LBB1_69
.LBB1_70:
	movl	$16, %esi
	movq	%r14, %rdi
	callq	*%r13
	movq	%rax, %rdi
	movabsq	$PyNumber_Long, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_71
	movq	%rax, %r13
	movq	%rax, %rdi
	callq	*%rbp
	movq	%rax, %r12
	movq	%r13, %rdi
	callq	*%rbx
.LBB1_73:
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	movabsq	$PyTuple_GetItem, %rax
	jne	.LBB1_74
.LBB1_75:
	movl	$17, %esi
	movq	%r14, %rdi
	callq	*%rax
	movq	%rax, %rdi
	movabsq	$PyNumber_Long, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_76
	movq	%rax, %r13
	movq	%rax, %rdi
	callq	*%rbp
	movq	%rax, %r14
	movq	%r13, %rdi
	callq	*%rbx
.LBB1_78:
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	movabsq	$PyTuple_GetItem, %r13
	movzbl	63(%rsp), %eax
	jne	.LBB1_79
.LBB1_80:
	movq	632(%rsp), %rcx
	movq	%rcx, 2248(%rsp)
	movq	624(%rsp), %rcx
	movq	%rcx, 2256(%rsp)
	movq	616(%rsp), %rcx
	movq	%rcx, 2264(%rsp)
	movq	680(%rsp), %rcx
	movq	%rcx, 2272(%rsp)
	movq	672(%rsp), %rcx
	movq	%rcx, 2280(%rsp)
	movq	664(%rsp), %rcx
	movq	%rcx, 2288(%rsp)
	movq	656(%rsp), %rcx
	movq	%rcx, 2296(%rsp)
	movq	648(%rsp), %rcx
	movq	%rcx, 2304(%rsp)
	movq	640(%rsp), %rcx
	movq	%rcx, 2312(%rsp)
	movq	560(%rsp), %rcx
	movq	%rcx, 2320(%rsp)
	movq	552(%rsp), %rcx
	movq	%rcx, 2328(%rsp)
	movq	544(%rsp), %rcx
	movq	%rcx, 2336(%rsp)
	movq	608(%rsp), %rcx
	movq	%rcx, 2344(%rsp)
	movq	600(%rsp), %rcx
	movq	%rcx, 2352(%rsp)
	movq	592(%rsp), %rcx
	movq	%rcx, 2360(%rsp)
	movq	584(%rsp), %rcx
	movq	%rcx, 2368(%rsp)
	movq	576(%rsp), %rcx
	movq	%rcx, 2376(%rsp)
	movq	568(%rsp), %rcx
	movq	%rcx, 2384(%rsp)
	movq	504(%rsp), %rcx
	movq	%rcx, 2392(%rsp)
	movq	496(%rsp), %rcx
	movq	%rcx, 2400(%rsp)
	movq	488(%rsp), %rcx
	movq	%rcx, 2408(%rsp)
	movq	536(%rsp), %rcx
	movq	%rcx, 2416(%rsp)
	movq	528(%rsp), %rcx
	movq	%rcx, 2424(%rsp)
	movq	520(%rsp), %rcx
	movq	%rcx, 2432(%rsp)
	movq	512(%rsp), %rcx
	movq	%rcx, 2440(%rsp)
	movq	456(%rsp), %rcx
	movq	%rcx, 2448(%rsp)
	movq	448(%rsp), %rcx
	movq	%rcx, 2456(%rsp)
	movq	440(%rsp), %rcx
	movq	%rcx, 2464(%rsp)
	movq	%r15, 2472(%rsp)
	movq	480(%rsp), %rcx
	movq	%rcx, 2480(%rsp)
	movq	472(%rsp), %rcx
	movq	%rcx, 2488(%rsp)
	movq	464(%rsp), %rcx
	movq	%rcx, 2496(%rsp)
	movq	400(%rsp), %rcx
	movq	%rcx, 2504(%rsp)
	movq	392(%rsp), %rcx
	movq	%rcx, 2512(%rsp)
	movq	384(%rsp), %rcx
	movq	%rcx, 2520(%rsp)
	movq	432(%rsp), %rcx
	movq	%rcx, 2528(%rsp)
	movq	424(%rsp), %rcx
	movq	%rcx, 2536(%rsp)
	movq	416(%rsp), %rcx
	movq	%rcx, 2544(%rsp)
	movq	408(%rsp), %rcx
	movq	%rcx, 2552(%rsp)
	movq	344(%rsp), %rcx
	movq	%rcx, 2560(%rsp)
	movq	336(%rsp), %rcx
	movq	%rcx, 2568(%rsp)
	movq	328(%rsp), %rcx
	movq	%rcx, 2576(%rsp)
	movq	376(%rsp), %rcx
	movq	%rcx, 2584(%rsp)
	movq	368(%rsp), %rcx
	movq	%rcx, 2592(%rsp)
	movq	360(%rsp), %rcx
	movq	%rcx, 2600(%rsp)
	movq	352(%rsp), %rcx
	movq	%rcx, 2608(%rsp)
	movq	288(%rsp), %rcx
	movq	%rcx, 2616(%rsp)
	movq	280(%rsp), %rcx
	movq	%rcx, 2624(%rsp)
	movq	272(%rsp), %rcx
	movq	%rcx, 2632(%rsp)
	movq	320(%rsp), %rcx
	movq	%rcx, 2640(%rsp)
	movq	312(%rsp), %rcx
	movq	%rcx, 2648(%rsp)
	movq	304(%rsp), %rcx
	movq	%rcx, 2656(%rsp)
	movq	296(%rsp), %rcx
	movq	%rcx, 2664(%rsp)
	movq	232(%rsp), %rcx
	movq	%rcx, 2672(%rsp)
	movq	224(%rsp), %rcx
	movq	%rcx, 2680(%rsp)
	movq	216(%rsp), %rcx
	movq	%rcx, 2688(%rsp)
	movq	264(%rsp), %rcx
	movq	%rcx, 2696(%rsp)
	movq	256(%rsp), %rcx
	movq	%rcx, 2704(%rsp)
	movq	248(%rsp), %rcx
	movq	%rcx, 2712(%rsp)
	movq	240(%rsp), %rcx
	movq	%rcx, 2720(%rsp)
	movq	176(%rsp), %rcx
	movq	%rcx, 2728(%rsp)
	movq	168(%rsp), %rcx
	movq	%rcx, 2736(%rsp)
	movq	160(%rsp), %rcx
	movq	%rcx, 2744(%rsp)
	movq	208(%rsp), %rcx
	movq	%rcx, 2752(%rsp)
	movq	200(%rsp), %rcx
	movq	%rcx, 2760(%rsp)
	movq	192(%rsp), %rcx
	movq	%rcx, 2768(%rsp)
	movq	184(%rsp), %rcx
	movq	%rcx, 2776(%rsp)
	movq	120(%rsp), %rcx
	movq	%rcx, 2784(%rsp)
	movq	112(%rsp), %rcx
	movq	%rcx, 2792(%rsp)
	movq	104(%rsp), %rcx
	movq	%rcx, 2800(%rsp)
	movq	152(%rsp), %rcx
	movq	%rcx, 2808(%rsp)
	movq	144(%rsp), %rcx
	movq	%rcx, 2816(%rsp)
	movq	136(%rsp), %rcx
	movq	%rcx, 2824(%rsp)
	movq	128(%rsp), %rcx
	movq	%rcx, 2832(%rsp)
	movq	96(%rsp), %rcx
	movq	%rcx, 2840(%rsp)
	movq	88(%rsp), %rcx
	movq	%rcx, 2848(%rsp)
	movq	80(%rsp), %rcx
	movq	%rcx, 2856(%rsp)
	movq	72(%rsp), %rcx
	movq	%rcx, 2864(%rsp)
	movq	64(%rsp), %rcx
	movq	%rcx, 2872(%rsp)
	movq	696(%rsp), %rcx
	movq	%rcx, 2880(%rsp)
	movq	%r12, 2888(%rsp)
	movq	%r14, 2896(%rsp)
	testb	%al, %al
	jne	.LBB1_1
	movq	720(%rsp), %rdi
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 2112(%rsp)
	vmovups	%ymm0, 2144(%rsp)
	movq	$0, 2176(%rsp)
	leaq	2112(%rsp), %rsi
	movabsq	$numba_adapt_ndarray, %r14
	vzeroupper
	callq	*%r14
	cmpq	$4, 2136(%rsp)
	setne	%cl
	testl	%eax, %eax
	setne	%bl
	orb	%cl, %bl
	cmpb	$1, %bl
	je	.LBB1_82
	testb	%bl, %bl
	jne	.LBB1_1
.LBB1_84:
	movq	2112(%rsp), %rax
	movq	%rax, 104(%rsp)
	movq	2120(%rsp), %rax
	movq	%rax, 96(%rsp)
	movq	2144(%rsp), %rax
	movq	%rax, 88(%rsp)
	movq	2152(%rsp), %rax
	movq	%rax, 80(%rsp)
	movq	2160(%rsp), %rax
	movq	%rax, 72(%rsp)
	movq	2176(%rsp), %rax
	movq	%rax, 64(%rsp)
	movq	712(%rsp), %r12
	movq	%r12, %rdi
	movabsq	$PyTuple_Size, %rax
	callq	*%rax
	cmpq	$12, %rax
	setne	%bpl
	jne	.LBB1_85
.LBB1_86:
	movq	%r12, %rdi
	xorl	%esi, %esi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1536(%rsp)
	vmovups	%ymm0, 1560(%rsp)
	leaq	1536(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1560(%rsp), %rbx
	testl	%eax, %eax
	jne	.LBB1_88
	cmpq	$4, %rbx
	jne	.LBB1_88
.LBB1_89:
	movq	1536(%rsp), %rax
	movq	%rax, 648(%rsp)
	movq	1544(%rsp), %rax
	movq	%rax, 640(%rsp)
	movq	1552(%rsp), %rax
	movq	%rax, 632(%rsp)
	movq	1568(%rsp), %rax
	movq	%rax, 672(%rsp)
	movq	1576(%rsp), %rax
	movq	%rax, 664(%rsp)
	movq	1584(%rsp), %rax
	movq	%rax, 656(%rsp)
	movl	$1, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1472(%rsp)
	vmovups	%ymm0, 1496(%rsp)
	leaq	1472(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1496(%rsp), %r15
	testl	%eax, %eax
	jne	.LBB1_91
	cmpq	$4, %r15
	jne	.LBB1_91
.LBB1_92:
	movq	1472(%rsp), %rax
	movq	%rax, 600(%rsp)
	movq	1480(%rsp), %rax
	movq	%rax, 592(%rsp)
	movq	1488(%rsp), %rax
	movq	%rax, 584(%rsp)
	movq	1504(%rsp), %rax
	movq	%rax, 624(%rsp)
	movq	1512(%rsp), %rax
	movq	%rax, 616(%rsp)
	movq	1520(%rsp), %rax
	movq	%rax, 608(%rsp)
	movl	$2, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1408(%rsp)
	vmovups	%ymm0, 1432(%rsp)
	leaq	1408(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1432(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 576(%rsp)
	jne	.LBB1_94
	cmpq	$1, %rcx
	jne	.LBB1_94
.LBB1_95:
	movq	1408(%rsp), %rax
	movq	%rax, 544(%rsp)
	movq	1416(%rsp), %rax
	movq	%rax, 536(%rsp)
	movq	1424(%rsp), %rax
	movq	%rax, 528(%rsp)
	movq	1440(%rsp), %rax
	movq	%rax, 568(%rsp)
	movq	1448(%rsp), %rax
	movq	%rax, 560(%rsp)
	movq	1456(%rsp), %rax
	movq	%rax, 552(%rsp)
	movl	$3, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1344(%rsp)
	vmovups	%ymm0, 1368(%rsp)
	leaq	1344(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1368(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 520(%rsp)
	jne	.LBB1_97
	cmpq	$4, %rcx
	jne	.LBB1_97
.LBB1_98:
	movq	1344(%rsp), %rax
	movq	%rax, 488(%rsp)
	movq	1352(%rsp), %rax
	movq	%rax, 480(%rsp)
	movq	1360(%rsp), %rax
	movq	%rax, 472(%rsp)
	movq	1376(%rsp), %rax
	movq	%rax, 512(%rsp)
	movq	1384(%rsp), %rax
	movq	%rax, 504(%rsp)
	movq	1392(%rsp), %rax
	movq	%rax, 496(%rsp)
	movl	$4, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1280(%rsp)
	vmovups	%ymm0, 1304(%rsp)
	leaq	1280(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1304(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 464(%rsp)
	jne	.LBB1_100
	cmpq	$4, %rcx
	jne	.LBB1_100
.LBB1_101:
	movq	1280(%rsp), %rax
	movq	%rax, 432(%rsp)
	movq	1288(%rsp), %rax
	movq	%rax, 424(%rsp)
	movq	1296(%rsp), %rax
	movq	%rax, 416(%rsp)
	movq	1312(%rsp), %rax
	movq	%rax, 456(%rsp)
	movq	1320(%rsp), %rax
	movq	%rax, 448(%rsp)
	movq	1328(%rsp), %rax
	movq	%rax, 440(%rsp)
	movl	$5, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1216(%rsp)
	vmovups	%ymm0, 1240(%rsp)
	leaq	1216(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1240(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 408(%rsp)
	jne	.LBB1_103
	cmpq	$4, %rcx
	jne	.LBB1_103
.LBB1_104:
	movq	1216(%rsp), %rax
	movq	%rax, 376(%rsp)
	movq	1224(%rsp), %rax
	movq	%rax, 368(%rsp)
	movq	1232(%rsp), %rax
	movq	%rax, 360(%rsp)
	movq	1248(%rsp), %rax
	movq	%rax, 400(%rsp)
	movq	1256(%rsp), %rax
	movq	%rax, 392(%rsp)
	movq	1264(%rsp), %rax
	movq	%rax, 384(%rsp)
	movl	$6, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1152(%rsp)
	vmovups	%ymm0, 1176(%rsp)
	leaq	1152(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1176(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 352(%rsp)
	jne	.LBB1_106
	cmpq	$4, %rcx
	jne	.LBB1_106
.LBB1_107:
	movq	1152(%rsp), %rax
	movq	%rax, 320(%rsp)
	movq	1160(%rsp), %rax
	movq	%rax, 312(%rsp)
	movq	1168(%rsp), %rax
	movq	%rax, 304(%rsp)
	movq	1184(%rsp), %rax
	movq	%rax, 344(%rsp)
	movq	1192(%rsp), %rax
	movq	%rax, 336(%rsp)
	movq	1200(%rsp), %rax
	movq	%rax, 328(%rsp)
	movl	$7, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1088(%rsp)
	vmovups	%ymm0, 1112(%rsp)
	leaq	1088(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1112(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 296(%rsp)
	jne	.LBB1_109
	cmpq	$4, %rcx
	jne	.LBB1_109
.LBB1_110:
	movq	1088(%rsp), %rax
	movq	%rax, 264(%rsp)
	movq	1096(%rsp), %rax
	movq	%rax, 256(%rsp)
	movq	1104(%rsp), %rax
	movq	%rax, 248(%rsp)
	movq	1120(%rsp), %rax
	movq	%rax, 288(%rsp)
	movq	1128(%rsp), %rax
	movq	%rax, 280(%rsp)
	movq	1136(%rsp), %rax
	movq	%rax, 272(%rsp)
	movl	$8, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 1024(%rsp)
	vmovups	%ymm0, 1048(%rsp)
	leaq	1024(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	1048(%rsp), %rcx
	testl	%eax, %eax
	movq	%rcx, 240(%rsp)
	jne	.LBB1_112
	cmpq	$4, %rcx
	jne	.LBB1_112
.LBB1_113:
	movq	%rbx, 680(%rsp)
	movq	1024(%rsp), %rax
	movq	%rax, 208(%rsp)
	movq	1032(%rsp), %rax
	movq	%rax, 200(%rsp)
	movq	1040(%rsp), %rax
	movq	%rax, 192(%rsp)
	movq	1056(%rsp), %rax
	movq	%rax, 232(%rsp)
	movq	1064(%rsp), %rax
	movq	%rax, 224(%rsp)
	movq	1072(%rsp), %rax
	movq	%rax, 216(%rsp)
	movl	$9, %esi
	movq	%r12, %rdi
	callq	*%r13
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 960(%rsp)
	vmovups	%ymm0, 984(%rsp)
	leaq	960(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	984(%rsp), %r13
	testl	%eax, %eax
	jne	.LBB1_115
	cmpq	$4, %r13
	jne	.LBB1_115
.LBB1_116:
	movq	960(%rsp), %rax
	movq	%rax, 160(%rsp)
	movq	968(%rsp), %rax
	movq	%rax, 152(%rsp)
	movq	976(%rsp), %rax
	movq	%rax, 144(%rsp)
	movq	992(%rsp), %rax
	movq	%rax, 184(%rsp)
	movq	1000(%rsp), %rax
	movq	%rax, 176(%rsp)
	movq	1008(%rsp), %rax
	movq	%rax, 168(%rsp)
	movl	$10, %esi
	movq	%r12, %rdi
	movabsq	$PyTuple_GetItem, %rax
	callq	*%rax
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 896(%rsp)
	vmovups	%ymm0, 920(%rsp)
	leaq	896(%rsp), %rsi
	movq	%rax, %rdi
	vzeroupper
	callq	*%r14
	movq	920(%rsp), %rbx
	testl	%eax, %eax
	jne	.LBB1_118
	cmpq	$4, %rbx
	jne	.LBB1_118
.LBB1_119:
	movb	%bpl, 63(%rsp)
	movq	896(%rsp), %r14
	movq	904(%rsp), %rax
	movq	%rax, 112(%rsp)
	movq	912(%rsp), %rbp
	movq	928(%rsp), %rax
	movq	%rax, 128(%rsp)
	movq	936(%rsp), %rax
	movq	%rax, 120(%rsp)
	movq	944(%rsp), %rax
	movq	%rax, 136(%rsp)
	movl	$11, %esi
	movq	%r12, %rdi
	movabsq	$PyTuple_GetItem, %rax
	callq	*%rax
	vxorps	%xmm0, %xmm0, %xmm0
	vmovups	%ymm0, 2192(%rsp)
	vmovups	%ymm0, 2216(%rsp)
	leaq	2192(%rsp), %rsi
	movq	%rax, %rdi
	movabsq	$numba_adapt_ndarray, %rax
	vzeroupper
	callq	*%rax
	movq	2216(%rsp), %r12
	testl	%eax, %eax
	jne	.LBB1_121
	cmpq	$4, %r12
	jne	.LBB1_121
.LBB1_122:
	movq	648(%rsp), %rax
	movq	%rax, 2904(%rsp)
	movq	640(%rsp), %rax
	movq	%rax, 2912(%rsp)
	movq	632(%rsp), %rax
	movq	%rax, 2920(%rsp)
	movq	680(%rsp), %rax
	movq	%rax, 2928(%rsp)
	movq	672(%rsp), %rax
	movq	%rax, 2936(%rsp)
	movq	664(%rsp), %rax
	movq	%rax, 2944(%rsp)
	movq	656(%rsp), %rax
	movq	%rax, 2952(%rsp)
	movq	600(%rsp), %rax
	movq	%rax, 2960(%rsp)
	movq	592(%rsp), %rax
	movq	%rax, 2968(%rsp)
	movq	584(%rsp), %rax
	movq	%rax, 2976(%rsp)
	movq	%r15, 2984(%rsp)
	movq	624(%rsp), %rax
	movq	%rax, 2992(%rsp)
	movq	616(%rsp), %rax
	movq	%rax, 3000(%rsp)
	movq	608(%rsp), %rax
	movq	%rax, 3008(%rsp)
	movq	544(%rsp), %rax
	movq	%rax, 3016(%rsp)
	movq	536(%rsp), %rax
	movq	%rax, 3024(%rsp)
	movq	528(%rsp), %rax
	movq	%rax, 3032(%rsp)
	movq	576(%rsp), %rax
	movq	%rax, 3040(%rsp)
	movq	568(%rsp), %rax
	movq	%rax, 3048(%rsp)
	movq	560(%rsp), %rax
	movq	%rax, 3056(%rsp)
	movq	552(%rsp), %rax
	movq	%rax, 3064(%rsp)
	movq	488(%rsp), %rax
	movq	%rax, 3072(%rsp)
	movq	480(%rsp), %rax
	movq	%rax, 3080(%rsp)
	movq	472(%rsp), %rax
	movq	%rax, 3088(%rsp)
	movq	520(%rsp), %rax
	movq	%rax, 3096(%rsp)
	movq	512(%rsp), %rax
	movq	%rax, 3104(%rsp)
	movq	504(%rsp), %rax
	movq	%rax, 3112(%rsp)
	movq	496(%rsp), %rax
	movq	%rax, 3120(%rsp)
	movq	432(%rsp), %rax
	movq	%rax, 3128(%rsp)
	movq	424(%rsp), %rax
	movq	%rax, 3136(%rsp)
	movq	416(%rsp), %rax
	movq	%rax, 3144(%rsp)
	movq	464(%rsp), %rax
	movq	%rax, 3152(%rsp)
	movq	456(%rsp), %rax
	movq	%rax, 3160(%rsp)
	movq	448(%rsp), %rax
	movq	%rax, 3168(%rsp)
	movq	440(%rsp), %rax
	movq	%rax, 3176(%rsp)
	movq	376(%rsp), %rax
	movq	%rax, 3184(%rsp)
	movq	368(%rsp), %rax
	movq	%rax, 3192(%rsp)
	movq	360(%rsp), %rax
	movq	%rax, 3200(%rsp)
	movq	408(%rsp), %rax
	movq	%rax, 3208(%rsp)
	movq	400(%rsp), %rax
	movq	%rax, 3216(%rsp)
	movq	392(%rsp), %rax
	movq	%rax, 3224(%rsp)
	movq	384(%rsp), %rax
	movq	%rax, 3232(%rsp)
	movq	320(%rsp), %rax
	movq	%rax, 3240(%rsp)
	movq	312(%rsp), %rax
	movq	%rax, 3248(%rsp)
	movq	304(%rsp), %rax
	movq	%rax, 3256(%rsp)
	movq	352(%rsp), %rax
	movq	%rax, 3264(%rsp)
	movq	344(%rsp), %rax
	movq	%rax, 3272(%rsp)
	movq	336(%rsp), %rax
	movq	%rax, 3280(%rsp)
	movq	328(%rsp), %rax
	movq	%rax, 3288(%rsp)
	movq	264(%rsp), %rax
	movq	%rax, 3296(%rsp)
	movq	256(%rsp), %rax
	movq	%rax, 3304(%rsp)
	movq	248(%rsp), %rax
	movq	%rax, 3312(%rsp)
	movq	296(%rsp), %rax
	movq	%rax, 3320(%rsp)
	movq	288(%rsp), %rax
	movq	%rax, 3328(%rsp)
	movq	280(%rsp), %rax
	movq	%rax, 3336(%rsp)
	movq	272(%rsp), %rax
	movq	%rax, 3344(%rsp)
	movq	208(%rsp), %rax
	movq	%rax, 3352(%rsp)
	movq	200(%rsp), %rax
	movq	%rax, 3360(%rsp)
	movq	192(%rsp), %rax
	movq	%rax, 3368(%rsp)
	movq	240(%rsp), %rax
	movq	%rax, 3376(%rsp)
	movq	232(%rsp), %rax
	movq	%rax, 3384(%rsp)
	movq	224(%rsp), %rax
	movq	%rax, 3392(%rsp)
	movq	216(%rsp), %rax
	movq	%rax, 3400(%rsp)
	movq	160(%rsp), %rax
	movq	%rax, 3408(%rsp)
	movq	152(%rsp), %rax
	movq	%rax, 3416(%rsp)
	movq	144(%rsp), %rax
	movq	%rax, 3424(%rsp)
	movq	%r13, 3432(%rsp)
	movq	184(%rsp), %rax
	movq	%rax, 3440(%rsp)
	movq	176(%rsp), %rax
	movq	%rax, 3448(%rsp)
	movq	168(%rsp), %rax
	movq	%rax, 3456(%rsp)
	movq	%r14, 3464(%rsp)
	movq	112(%rsp), %rax
	movq	%rax, 3472(%rsp)
	movq	%rbp, 3480(%rsp)
	movq	%rbx, 3488(%rsp)
	movq	128(%rsp), %rax
	movq	%rax, 3496(%rsp)
	movq	120(%rsp), %rax
	movq	%rax, 3504(%rsp)
	vmovaps	2192(%rsp), %xmm0
	movq	136(%rsp), %rax
	movq	%rax, 3512(%rsp)
	movq	2208(%rsp), %rax
	vmovups	%xmm0, 3520(%rsp)
	movq	%rax, 3536(%rsp)
	vmovaps	2224(%rsp), %xmm0
	movq	%r12, 3544(%rsp)
	movq	2240(%rsp), %rax
	vmovups	%xmm0, 3552(%rsp)
	movq	%rax, 3568(%rsp)
	cmpb	$0, 63(%rsp)
	jne	.LBB1_1
	movq	$0, 688(%rsp)
	leaq	2904(%rsp), %rax
	movq	%rax, 48(%rsp)
	movq	64(%rsp), %rax
	movq	%rax, 40(%rsp)
	movq	72(%rsp), %rax
	movq	%rax, 24(%rsp)
	movq	80(%rsp), %rax
	movq	%rax, 16(%rsp)
	movq	88(%rsp), %rax
	movq	%rax, 8(%rsp)
	movq	$4, (%rsp)
	movabsq	$_ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29, %rax
	leaq	688(%rsp), %rdi
	leaq	704(%rsp), %rsi
	leaq	2248(%rsp), %rdx
	movq	104(%rsp), %rcx
	movq	96(%rsp), %r8
	callq	*%rax
	testl	%eax, %eax
	jne	.LBB1_124
	vmovsd	688(%rsp), %xmm0
	movabsq	$PyFloat_FromDouble, %rax
	callq	*%rax
.LBB1_2:
	addq	$3576, %rsp
	.cfi_def_cfa_offset 56
	popq	%rbx
	.cfi_def_cfa_offset 48
	popq	%r12
	.cfi_def_cfa_offset 40
	popq	%r13
	.cfi_def_cfa_offset 32
	popq	%r14
	.cfi_def_cfa_offset 24
	popq	%r15
	.cfi_def_cfa_offset 16
	popq	%rbp
	.cfi_def_cfa_offset 8
	retq
.LBB1_124:
	.cfi_def_cfa_offset 3632
	jle	.LBB1_128
	movq	704(%rsp), %r14
	movabsq	$PyErr_Clear, %rax
	callq	*%rax
	movl	8(%r14), %esi
	movq	(%r14), %rdi
	cmpl	$0, 32(%r14)
	jle	.LBB1_131
	movslq	%esi, %rsi
	movabsq	$PyBytes_FromStringAndSize, %rax
	callq	*%rax
	movq	%rax, %rbx
	movq	16(%r14), %rdi
	callq	*24(%r14)
	testq	%rax, %rax
	je	.LBB1_127
	movabsq	$numba_runtime_build_excinfo_struct, %rcx
	movq	%rbx, %rdi
	movq	%rax, %rsi
	callq	*%rcx
	jmp	.LBB1_132
.LBB1_4:
	movabsq	$PyExc_RuntimeError, %rdi
	movabsq	$".const.missing Environment: _ZN08NumbaEnv8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29", %rsi
.LBB1_5:
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	jmp	.LBB1_1
.LBB1_18:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_19
.LBB1_21:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_22
.LBB1_24:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_25
.LBB1_27:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_28
.LBB1_30:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_31
.LBB1_33:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_34
.LBB1_36:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_37
.LBB1_39:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_40
.LBB1_7:
	movabsq	$PyExc_ValueError, %rdi
	movabsq	$".const.size mismatch for tuple, expected 18 element(s) but got %zd", %rsi
	movabsq	$PyErr_Format, %rcx
	movq	%rax, %rdx
	xorl	%eax, %eax
	callq	*%rcx
	jmp	.LBB1_8
.LBB1_9:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	testb	%bl, %bl
	je	.LBB1_12
.LBB1_11:
	movb	$1, %bpl
	jmp	.LBB1_12
.LBB1_13:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	testb	%bl, %bl
	je	.LBB1_16
.LBB1_15:
	movb	$1, %bpl
	jmp	.LBB1_16
.LBB1_41:
	movq	%rax, %rbp
	movq	$0, 96(%rsp)
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_45
.LBB1_44:
	movb	$1, 63(%rsp)
	jmp	.LBB1_45
.LBB1_46:
	movq	$0, 88(%rsp)
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_50
.LBB1_49:
	movb	$1, 63(%rsp)
	jmp	.LBB1_50
.LBB1_51:
	movq	$0, 80(%rsp)
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_55
.LBB1_54:
	movb	$1, 63(%rsp)
	jmp	.LBB1_55
.LBB1_56:
	movq	$0, 72(%rsp)
	jmp	.LBB1_58
.LBB1_59:
	movb	$1, 63(%rsp)
	jmp	.LBB1_60
.LBB1_61:
	movq	$0, 64(%rsp)
	jmp	.LBB1_63
.LBB1_64:
	movb	$1, 63(%rsp)
	jmp	.LBB1_65
.LBB1_66:
	movq	$0, 696(%rsp)
	movabsq	$PyErr_Occurred, %rax
	callq	*%rax
	testq	%rax, %rax
	je	.LBB1_70
.LBB1_69:
	movb	$1, 63(%rsp)
	jmp	.LBB1_70
.LBB1_71:
	xorl	%r12d, %r12d
	jmp	.LBB1_73
.LBB1_74:
	movb	$1, 63(%rsp)
	jmp	.LBB1_75
.LBB1_76:
	xorl	%r14d, %r14d
	jmp	.LBB1_78
.LBB1_79:
	movb	$1, %al
	jmp	.LBB1_80
.LBB1_82:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	testb	%bl, %bl
	je	.LBB1_84
	jmp	.LBB1_1
.LBB1_88:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_89
.LBB1_91:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_92
.LBB1_94:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_95
.LBB1_97:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_98
.LBB1_100:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_101
.LBB1_103:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_104
.LBB1_106:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_107
.LBB1_109:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_110
.LBB1_112:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_113
.LBB1_115:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_116
.LBB1_118:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, %bpl
	jmp	.LBB1_119
.LBB1_121:
	movabsq	$PyExc_TypeError, %rdi
	movabsq	$".const.can't unbox array from PyObject into native value.  The object maybe of a different type", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	movb	$1, 63(%rsp)
	jmp	.LBB1_122
.LBB1_85:
	movabsq	$PyExc_ValueError, %rdi
	movabsq	$".const.size mismatch for tuple, expected 12 element(s) but got %zd", %rsi
	movabsq	$PyErr_Format, %rcx
	movq	%rax, %rdx
	xorl	%eax, %eax
	callq	*%rcx
	jmp	.LBB1_86
.LBB1_128:
	cmpl	$-3, %eax
	je	.LBB1_134
	cmpl	$-1, %eax
	je	.LBB1_1
	movabsq	$PyExc_SystemError, %rdi
	movabsq	$".const.unknown error when calling native function", %rsi
	jmp	.LBB1_5
.LBB1_131:
	movq	16(%r14), %rdx
	movabsq	$numba_unpickle, %rax
	callq	*%rax
.LBB1_132:
	testq	%rax, %rax
	je	.LBB1_1
	movabsq	$numba_do_raise, %rcx
	movq	%rax, %rdi
	callq	*%rcx
.LBB1_1:
	xorl	%eax, %eax
	jmp	.LBB1_2
.LBB1_134:
	movabsq	$PyExc_StopIteration, %rdi
	movabsq	$PyErr_SetNone, %rax
	callq	*%rax
	jmp	.LBB1_1
.LBB1_127:
	movabsq	$PyExc_RuntimeError, %rdi
	movabsq	$".const.Error creating Python tuple from runtime exception arguments", %rsi
	jmp	.LBB1_5
.Lfunc_end1:
	.size	_ZN7cpython8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29, .Lfunc_end1-_ZN7cpython8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29
	.cfi_endproc

	.globl	cfunc._ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29
	.p2align	4
	.type	cfunc._ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29,@function
cfunc._ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29:
	.cfi_startproc
	pushq	%r14
	.cfi_def_cfa_offset 16
	pushq	%rbx
	.cfi_def_cfa_offset 24
	subq	$88, %rsp
	.cfi_def_cfa_offset 112
	.cfi_offset %rbx, -24
	.cfi_offset %r14, -16
	movq	%rdx, %rax
	movq	%rsi, %rcx
	movq	%rdi, %rdx
	vmovaps	112(%rsp), %xmm0
	vmovups	136(%rsp), %xmm1
	movq	$0, 72(%rsp)
	movq	$0, 64(%rsp)
	vmovups	%xmm1, 40(%rsp)
	vmovups	%xmm0, 16(%rsp)
	movq	%r9, 8(%rsp)
	movq	%r8, (%rsp)
	movabsq	$_ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29, %r9
	leaq	72(%rsp), %rdi
	leaq	64(%rsp), %rsi
	movq	%rax, %r8
	callq	*%r9
	movq	64(%rsp), %r14
	vmovsd	72(%rsp), %xmm0
	movl	$0, 60(%rsp)
	testl	%eax, %eax
	jne	.LBB2_1
	addq	$88, %rsp
	.cfi_def_cfa_offset 24
	popq	%rbx
	.cfi_def_cfa_offset 16
	popq	%r14
	.cfi_def_cfa_offset 8
	retq
.LBB2_1:
	.cfi_def_cfa_offset 112
	vmovsd	%xmm0, 80(%rsp)
	movabsq	$numba_gil_ensure, %rcx
	leaq	60(%rsp), %rdi
	movl	%eax, %ebx
	callq	*%rcx
	testl	%ebx, %ebx
	jle	.LBB2_8
	movabsq	$PyErr_Clear, %rax
	callq	*%rax
	movl	8(%r14), %esi
	movq	(%r14), %rdi
	cmpl	$0, 32(%r14)
	jle	.LBB2_11
	movslq	%esi, %rsi
	movabsq	$PyBytes_FromStringAndSize, %rax
	callq	*%rax
	movq	%rax, %rbx
	movq	16(%r14), %rdi
	callq	*24(%r14)
	testq	%rax, %rax
	je	.LBB2_4
	movabsq	$numba_runtime_build_excinfo_struct, %rcx
	movq	%rbx, %rdi
	movq	%rax, %rsi
	callq	*%rcx
	jmp	.LBB2_12
.LBB2_8:
	movl	%ebx, %eax
	cmpl	$-3, %ebx
	je	.LBB2_5
	cmpl	$-1, %eax
	je	.LBB2_6
	movabsq	$PyExc_SystemError, %rdi
	movabsq	$".const.unknown error when calling native function.2", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	jmp	.LBB2_6
.LBB2_11:
	movq	16(%r14), %rdx
	movabsq	$numba_unpickle, %rax
	callq	*%rax
.LBB2_12:
	testq	%rax, %rax
	je	.LBB2_6
	movabsq	$numba_do_raise, %rcx
	movq	%rax, %rdi
	callq	*%rcx
.LBB2_6:
	movabsq	$".const.<numba.core.cpu.CPUContext>", %rdi
	movabsq	$PyUnicode_FromString, %rax
	callq	*%rax
	movq	%rax, %rbx
	movabsq	$PyErr_WriteUnraisable, %rax
	movq	%rbx, %rdi
	callq	*%rax
	movabsq	$Py_DecRef, %rax
	movq	%rbx, %rdi
	callq	*%rax
	movabsq	$numba_gil_release, %rax
	leaq	60(%rsp), %rdi
	callq	*%rax
	vmovsd	80(%rsp), %xmm0
	addq	$88, %rsp
	.cfi_def_cfa_offset 24
	popq	%rbx
	.cfi_def_cfa_offset 16
	popq	%r14
	.cfi_def_cfa_offset 8
	retq
.LBB2_5:
	.cfi_def_cfa_offset 112
	movabsq	$PyExc_StopIteration, %rdi
	movabsq	$PyErr_SetNone, %rax
	callq	*%rax
	jmp	.LBB2_6
.LBB2_4:
	movabsq	$PyExc_RuntimeError, %rdi
	movabsq	$".const.Error creating Python tuple from runtime exception arguments.1", %rsi
	movabsq	$PyErr_SetString, %rax
	callq	*%rax
	vxorps	%xmm0, %xmm0, %xmm0
	addq	$88, %rsp
	.cfi_def_cfa_offset 24
	popq	%rbx
	.cfi_def_cfa_offset 16
	popq	%r14
	.cfi_def_cfa_offset 8
	retq
.Lfunc_end2:
	.size	cfunc._ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29, .Lfunc_end2-cfunc._ZN8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29
	.cfi_endproc

	.section	.rodata.cst4,"aM",@progbits,4
	.p2align	2, 0x0
.LCPI3_0:
	.long	0x4b800000
.LCPI3_2:
	.long	8
.LCPI3_3:
	.long	16
.LCPI3_5:
	.long	4
	.section	.rodata.cst32,"aM",@progbits,32
	.p2align	5, 0x0
.LCPI3_1:
	.long	0
	.long	1
	.long	2
	.long	3
	.long	4
	.long	5
	.long	6
	.long	7
	.section	.rodata.cst16,"aM",@progbits,16
	.p2align	4, 0x0
.LCPI3_4:
	.long	0
	.long	1
	.long	2
	.long	3
	.section	.ltext,"axl",@progbits
	.weak	_ZN10gpu_vansas12cpu_fallback9insertion19decode_by_insertionB2v2B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29
	.p2align	4
	.type	_ZN10gpu_vansas12cpu_fallback9insertion19decode_by_insertionB2v2B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29,@function
_ZN10gpu_vansas12cpu_fallback9insertion19decode_by_insertionB2v2B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29:
	pushq	%rbp
	pushq	%r15
	pushq	%r14
	pushq	%r13
	pushq	%r12
	pushq	%rbx
	subq	$296, %rsp
	movq	%r8, %r12
	movq	%rcx, %rbp
	movq	%rdx, %rbx
	movq	%rsi, 16(%rsp)
	movq	%rdi, 216(%rsp)
	movq	368(%rsp), %r15
	movq	360(%rsp), %r11
	movq	$0, 200(%rsp)
	movq	464(%rdx), %rax
	movq	520(%rdx), %r14
	movq	%rax, 56(%rsp)
	addq	%r14, %rax
	movq	%rax, %r13
	sarq	$63, %r13
	andq	%r15, %r13
	addq	%rax, %r13
	vmovss	(%r11,%r13,4), %xmm0
	movabsq	$.LCPI3_0, %rax
	vmulss	(%rax), %xmm0, %xmm0
	vcvttss2si	%xmm0, %rax
	movq	576(%rdx), %rcx
	imulq	%rcx, %rax
	movq	%rax, %rdx
	sarq	$63, %rax
	andq	%rcx, %rax
	sarq	$24, %rdx
	shlq	$2, %rdx
	addq	568(%rbx), %rdx
	movl	(%rdx,%rax,4), %eax
	movq	512(%rbx), %rcx
	movq	%rcx, 120(%rsp)
	movq	$0, 208(%rsp)
	movabsq	$_ZN10gpu_vansas12cpu_fallback5draft12open_centresB2v5B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29i, %r10
	leaq	208(%rsp), %rdi
	leaq	200(%rsp), %rsi
	movq	%rbx, %rdx
	movq	%rbp, %rcx
	pushq	%rax
	pushq	392(%rsp)
	pushq	392(%rsp)
	pushq	%r15
	pushq	%r11
	pushq	392(%rsp)
	callq	*%r10
	addq	$48, %rsp
	testl	%eax, %eax
	jne	.LBB3_1
	movq	%rbp, 40(%rsp)
	movq	%r12, 48(%rsp)
	movq	%r14, 128(%rsp)
	movq	%rbx, 32(%rsp)
	movq	208(%rsp), %rcx
	movq	%rcx, 24(%rsp)
	testq	%rcx, %rcx
	jle	.LBB3_65
	movq	384(%rsp), %rsi
	movq	200(%rsi), %r12
	movq	312(%rsi), %rbp
	movq	368(%rsi), %rdi
	movq	424(%rsi), %r9
	xorl	%eax, %eax
	movq	32(%rsp), %rcx
	subl	632(%rcx), %eax
	xorl	%edx, %edx
	movq	480(%rsi), %r10
	movq	536(%rsi), %r11
	movl	624(%rcx), %ecx
	movq	592(%rsi), %rbx
	cmpq	$4, 24(%rsp)
	movq	%rdi, 8(%rsp)
	jae	.LBB3_30
.LBB3_60:
	movq	%rdx, %rsi
	orq	$1, %rsi
	movq	24(%rsp), %r8
	testb	$1, %r8b
	je	.LBB3_62
	movl	(%r12,%rdx,4), %edi
	movl	%edi, (%rbp,%rdx,4)
	movq	%r10, %r14
	movq	%r9, %r10
	movq	8(%rsp), %r9
	movl	%edi, (%r9,%rdx,4)
	movq	%r10, %r9
	movq	%r14, %r10
	movl	%eax, (%r9,%rdx,4)
	movl	%edx, (%r14,%rdx,4)
	movl	%edx, (%r11,%rdx,4)
	movl	%ecx, (%rbx,%rdx,4)
	movq	%rsi, %rdx
.LBB3_62:
	cmpq	%rsi, %r8
	je	.LBB3_65
	leaq	(%rbx,%rdx,4), %rbx
	addq	$4, %rbx
	leaq	4(%r11,%rdx,4), %r11
	leaq	4(%r10,%rdx,4), %r10
	leaq	4(%r9,%rdx,4), %r9
	movq	8(%rsp), %rsi
	leaq	4(%rsi,%rdx,4), %r8
	leaq	4(,%rdx,4), %rdi
	addq	%rbp, %rdi
	leaq	(%r12,%rdx,4), %rsi
	addq	$4, %rsi
	movq	%rdx, %r14
	subq	24(%rsp), %r14
	xorl	%r15d, %r15d
	.p2align	4
.LBB3_64:
	movl	-4(%rsi,%r15,4), %ebp
	movl	%ebp, -4(%rdi,%r15,4)
	movl	%ebp, -4(%r8,%r15,4)
	movl	%eax, -4(%r9,%r15,4)
	leal	(%rdx,%r15), %ebp
	movl	%ebp, -4(%r10,%r15,4)
	movl	%ebp, -4(%r11,%r15,4)
	movl	%ecx, -4(%rbx,%r15,4)
	movl	(%rsi,%r15,4), %ebp
	movl	%ebp, (%rdi,%r15,4)
	movl	%ebp, (%r8,%r15,4)
	movl	%eax, (%r9,%r15,4)
	leal	1(%rdx,%r15), %ebp
	movl	%ebp, (%r10,%r15,4)
	movl	%ebp, (%r11,%r15,4)
	movl	%ecx, (%rbx,%r15,4)
	addq	$2, %r15
	movq	%r14, %r12
	addq	%r15, %r12
	jne	.LBB3_64
.LBB3_65:
	movq	56(%rsp), %rax
	movq	%rax, %rcx
	sarq	$63, %rcx
	movq	368(%rsp), %rdi
	andq	%rdi, %rcx
	addq	%rax, %rcx
	movq	%rcx, %rax
	js	.LBB3_66
	cmpq	%rdi, %rcx
	jge	.LBB3_68
.LBB3_69:
	movq	%r13, %rsi
	testq	%r13, %r13
	movq	384(%rsp), %rbx
	movq	128(%rsp), %r15
	movq	48(%rsp), %rcx
	movq	40(%rsp), %rdx
	js	.LBB3_70
	cmpq	%rdi, %r13
	movq	32(%rsp), %r14
	jge	.LBB3_80
.LBB3_72:
	subq	%rax, %rsi
	movq	%rsi, %rdi
	sarq	$63, %rdi
	andnq	%rsi, %rdi, %r8
	movq	360(%rsp), %rsi
	leaq	(%rsi,%rax,4), %rax
	vmovups	(%rbx), %ymm0
	movq	32(%rbx), %r12
	vmovups	40(%rbx), %ymm1
	vmovups	72(%rbx), %ymm2
	movq	104(%rbx), %rsi
	subq	$144, %rsp
	movq	%rsi, 128(%rsp)
	vmovups	%ymm2, 96(%rsp)
	vmovups	%ymm1, 64(%rsp)
	movq	%r12, 56(%rsp)
	vmovups	%ymm0, 24(%rsp)
	movq	520(%rsp), %rsi
	movq	%rsi, 16(%rsp)
	movq	%r8, 8(%rsp)
	movq	%rax, (%rsp)
	movabsq	$_ZN10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE, %rax
	leaq	432(%rsp), %rdi
	leaq	424(%rsp), %rsi
	movq	496(%rsp), %r9
	vzeroupper
	callq	*%rax
	addq	$144, %rsp
	cmpl	$-2, %eax
	je	.LBB3_75
	testl	%eax, %eax
	jne	.LBB3_74
.LBB3_75:
	testq	%r15, %r15
	jle	.LBB3_76
	movq	144(%rbx), %rdx
	movq	$0, 104(%rsp)
	movq	24(%rsp), %r11
	xorl	%r10d, %r10d
	movq	120(%rsp), %rcx
	movq	%r12, 176(%rsp)
	movq	%rdx, 168(%rsp)
	movq	%r14, %rdi
	jmp	.LBB3_3
.LBB3_23:
	movq	8(%rsp), %r14
	movq	16(%rsp), %rcx
	movl	(%r14,%rcx,4), %r15d
	movq	200(%rbx), %rdx
	movl	(%rdx,%r15,4), %r9d
	movq	%rsi, 16(%rsp)
	xorl	%esi, %esi
	movq	32(%rsp), %rdx
	subl	632(%rdx), %esi
	cmpq	$-1, %r8
	movl	$0, %r11d
	movq	224(%rsp), %r12
	cmovgeq	%r11, %r12
	movq	56(%rsp), %rdi
	leaq	(%rdi,%rax,4), %rdi
	movl	%r9d, (%rdi,%r12,4)
	movq	72(%rsp), %rcx
	cmovgeq	%r11, %rcx
	movq	40(%rsp), %rdi
	leaq	(%rdi,%rax,4), %rdi
	movl	%r9d, (%rdi,%rcx,4)
	movq	%rdx, %rdi
	movq	136(%rsp), %r9
	cmovgeq	%r11, %r9
	movq	48(%rsp), %rcx
	leaq	(%rcx,%rax,4), %rdx
	movl	%esi, (%rdx,%r9,4)
	movq	112(%rsp), %rcx
	cmovgeq	%r11, %rcx
	leaq	(%rbp,%rax,4), %rdx
	movl	%eax, (%rdx,%rcx,4)
	cmovgeq	%r11, %r13
	leaq	(%r14,%rax,4), %rdx
	movl	%r15d, (%rdx,%r13,4)
	movl	624(%rdi), %ecx
	movq	16(%rsp), %rdx
	leaq	(%rdx,%rax,4), %rax
	movq	600(%rbx), %rdx
	cmovgeq	%r11, %rdx
	movl	%ecx, (%rax,%rdx,4)
	addq	$2, %r8
	movq	128(%rsp), %r15
	movq	120(%rsp), %rcx
	movq	176(%rsp), %r12
	movq	%r8, %r11
.LBB3_24:
	movq	168(%rsp), %rdx
.LBB3_25:
	incq	%r10
	cmpq	%r15, %r10
	je	.LBB3_26
.LBB3_3:
	movl	(%r12,%r10,4), %eax
	movl	(%rcx,%rax,4), %ebp
	cmpb	$0, (%rdx,%rbp)
	jne	.LBB3_25
	movq	176(%rdi), %r13
	movslq	(%r13,%rbp,4), %r14
	testq	%r14, %r14
	je	.LBB3_25
	movq	32(%rdi), %rax
	movq	%rax, 112(%rsp)
	movq	104(%rdi), %r8
	movq	120(%rdi), %rax
	imulq	%rbp, %rax
	movq	48(%rdi), %rcx
	imulq	%rbp, %rcx
	movq	232(%rdi), %r9
	movslq	(%r9,%rbp,4), %rdx
	movq	%rdx, 72(%rsp)
	movq	288(%rdi), %rdx
	movq	%rdx, 184(%rsp)
	movl	(%rdx,%rbp,4), %edx
	movl	%edx, 8(%rsp)
	movq	312(%rbx), %rsi
	movq	320(%rbx), %rdi
	movq	%r11, %rdx
	sarq	$63, %r11
	movq	%r11, 248(%rsp)
	andq	%rdi, %r11
	leaq	(%rsi,%rdx,4), %r15
	movq	%r11, 240(%rsp)
	movq	%r15, 232(%rsp)
	movl	$1073741824, (%r15,%r11,4)
	movl	(%rsi), %r11d
	movq	368(%rbx), %r12
	movq	424(%rbx), %r15
	movq	%r15, 48(%rsp)
	cmpl	$1073741824, %r11d
	movq	%rsi, 56(%rsp)
	movq	%rbp, 192(%rsp)
	movq	%rdx, 272(%rsp)
	movq	%rdi, 224(%rsp)
	movq	%r12, 40(%rsp)
	movq	%r13, 264(%rsp)
	movq	%r9, 256(%rsp)
	movq	%r8, 136(%rsp)
	jne	.LBB3_10
	movq	536(%rbx), %r9
	movabsq	$2305843009213693952, %rdi
.LBB3_7:
	movq	32(%rsp), %rcx
	jmp	.LBB3_8
.LBB3_10:
	leaq	(%r8,%rax,4), %r13
	movq	112(%rsp), %rdi
	leaq	(%rdi,%rcx,4), %rbx
	cmpl	$0, 8(%rsp)
	jle	.LBB3_20
	movq	384(%rsp), %rax
	movq	256(%rax), %rcx
	movq	%rcx, 8(%rsp)
	movq	536(%rax), %r12
	movq	184(%rsp), %rcx
	movslq	(%rcx,%rbp,4), %rdx
	movq	592(%rax), %rcx
	movq	%rcx, 16(%rsp)
	movq	480(%rax), %rcx
	movq	%rcx, 64(%rsp)
	movq	%rdx, 96(%rsp)
	testq	%rdx, %rdx
	je	.LBB3_12
	movq	%r13, 152(%rsp)
	movq	%rbx, 88(%rsp)
	movq	200(%rax), %rax
	movq	%rax, 80(%rsp)
	movq	32(%rsp), %rax
	movq	632(%rax), %rcx
	movq	%rcx, 160(%rsp)
	movq	48(%rax), %rcx
	movq	120(%rax), %rsi
	movq	%rcx, %r13
	movq	%rcx, %rax
	imulq	%rbp, %rax
	leaq	(%rdi,%rax,4), %rax
	movq	%rax, 144(%rsp)
	movq	%rsi, %rax
	imulq	%rbp, %rax
	leaq	(%r8,%rax,4), %rbx
	xorl	%eax, %eax
	movabsq	$2305843009213693952, %rdi
	movq	48(%rsp), %rcx
	movq	72(%rsp), %r9
	jmp	.LBB3_16
	.p2align	4
.LBB3_18:
	addq	%rdx, %r11
	movq	64(%rsp), %rcx
	movl	(%rcx,%rax,4), %ecx
	movq	16(%rsp), %rdx
	movslq	(%rdx,%rcx,4), %rcx
	subq	%r9, %rcx
	movabsq	$1152921504606846976, %rdx
	andq	%rdx, %rcx
	movq	8(%rsp), %rdx
	movslq	(%rdx,%r8,4), %rdx
	subq	%r14, %rdx
	movabsq	$72057594037927936, %r8
	andq	%r8, %rdx
	orq	%rcx, %rdx
	shlq	$16, %r11
	orq	%rax, %r11
	addq	%rdx, %r11
	cmpq	%rdi, %r11
	cmovlq	%r11, %rdi
	movq	56(%rsp), %rcx
	movl	4(%rcx,%rax,4), %r11d
	incq	%rax
	cmpl	$1073741824, %r11d
	movq	48(%rsp), %rcx
	je	.LBB3_19
.LBB3_16:
	movl	%r11d, %edx
	movq	152(%rsp), %r8
	movslq	(%r8,%rdx,4), %rdx
	movq	40(%rsp), %r8
	movl	(%r8,%rax,4), %r8d
	movq	88(%rsp), %r11
	movslq	(%r11,%r8,4), %r11
	addq	%rdx, %r11
	movslq	(%rcx,%rax,4), %rdx
	subq	%rdx, %r11
	movl	(%r12,%rax,4), %r8d
	movq	80(%rsp), %rcx
	movslq	(%rcx,%r8,4), %rcx
	movq	%rcx, %r15
	sarq	$63, %r15
	movq	%r15, %rdx
	andq	%r13, %rdx
	movq	144(%rsp), %rbp
	leaq	(,%rdx,4), %rdx
	addq	%rbp, %rdx
	movslq	(%rdx,%rcx,4), %rbp
	andq	%rsi, %r15
	leaq	(%rbx,%r15,4), %rdx
	movslq	(%rdx,%rcx,4), %rdx
	addq	160(%rsp), %rbp
	addq	%rbp, %rdx
	imulq	96(%rsp), %rdx
	cmpq	$536870912, %rdx
	jl	.LBB3_18
	movl	$536870912, %edx
	jmp	.LBB3_18
.LBB3_19:
	movq	32(%rsp), %rcx
	movq	384(%rsp), %rbx
	movq	56(%rsp), %rsi
	movq	%r12, %r9
	movq	40(%rsp), %r12
	jmp	.LBB3_8
.LBB3_20:
	movq	%r10, 16(%rsp)
	movq	384(%rsp), %rsi
	movq	592(%rsi), %rax
	movq	%rax, 8(%rsp)
	movq	256(%rsi), %rcx
	movq	480(%rsi), %rdx
	movq	536(%rsi), %r9
	xorl	%esi, %esi
	movabsq	$2305843009213693952, %rdi
	movq	48(%rsp), %r15
	movq	40(%rsp), %r12
	movq	72(%rsp), %r10
	movabsq	$72057594037927936, %rbp
	.p2align	4
.LBB3_21:
	movq	%rdi, %r8
	movl	%r11d, %edi
	movslq	(%r13,%rdi,4), %r11
	movl	(%r12,%rsi,4), %edi
	movslq	(%rbx,%rdi,4), %rdi
	addq	%r11, %rdi
	movslq	(%r15,%rsi,4), %r11
	subq	%r11, %rdi
	movl	(%rdx,%rsi,4), %r11d
	movq	8(%rsp), %rax
	movslq	(%rax,%r11,4), %r11
	subq	%r10, %r11
	movabsq	$1152921504606846976, %rax
	andq	%rax, %r11
	movq	%rbx, %rax
	movl	(%r9,%rsi,4), %ebx
	movslq	(%rcx,%rbx,4), %rbx
	subq	%r14, %rbx
	andq	%rbp, %rbx
	addq	%r11, %rbx
	shlq	$16, %rdi
	orq	%rsi, %rdi
	addq	%rbx, %rdi
	movq	%rax, %rbx
	cmpq	%r8, %rdi
	cmovgeq	%r8, %rdi
	movq	56(%rsp), %rax
	movl	4(%rax,%rsi,4), %r11d
	incq	%rsi
	cmpl	$1073741824, %r11d
	jne	.LBB3_21
	movq	32(%rsp), %rcx
	movq	384(%rsp), %rbx
	movq	56(%rsp), %rsi
	movq	16(%rsp), %r10
	.p2align	4
.LBB3_8:
	movzwl	%di, %eax
	movq	%rax, 16(%rsp)
	leal	(,%rax,4), %ebp
	movl	(%rsi,%rbp), %esi
	movl	(%r12,%rbp), %edi
	movq	48(%rcx), %r13
	movq	120(%rcx), %r15
	movq	%r15, %rax
	movq	192(%rsp), %r8
	imulq	%r8, %rax
	movq	136(%rsp), %rdx
	leaq	(%rdx,%rax,4), %r12
	movq	%rsi, 96(%rsp)
	movl	(%r12,%rsi,4), %eax
	cltq
	movq	%rax, 80(%rsp)
	movq	376(%rbx), %rsi
	movq	432(%rbx), %r14
	movq	%r13, %rdx
	imulq	%r8, %rdx
	movq	112(%rsp), %rax
	leaq	(%rax,%rdx,4), %r11
	movq	%rdi, 88(%rsp)
	movl	(%r11,%rdi,4), %edx
	movslq	%edx, %rax
	movq	%rax, 160(%rsp)
	movq	544(%rbx), %rax
	movq	%rax, 64(%rsp)
	movq	%rcx, %rdi
	movq	%r9, 8(%rsp)
	movl	(%r9,%rbp), %r9d
	movq	48(%rsp), %rcx
	movslq	(%rcx,%rbp), %rax
	movq	%rax, 152(%rsp)
	movq	184(%rsp), %rcx
	movslq	(%rcx,%r8,4), %rbp
	testq	%rbp, %rbp
	movq	%r9, 144(%rsp)
	movq	%rsi, %r8
	je	.LBB3_9
	movq	384(%rsp), %rdx
	movq	%r14, %rcx
	movq	200(%rdx), %r14
	movslq	(%r14,%r9,4), %rdx
	movq	%rdx, %r14
	sarq	$63, %r14
	andq	%r14, %r13
	leaq	(%r11,%r13,4), %r11
	movslq	(%r11,%rdx,4), %r11
	addq	632(%rdi), %r11
	andq	%r15, %r14
	leaq	(%r12,%r14,4), %r14
	movslq	(%r14,%rdx,4), %r12
	movq	384(%rsp), %rbx
	movq	%rcx, %r14
	addq	%r11, %r12
	imulq	%rbp, %r12
	jmp	.LBB3_78
.LBB3_9:
	xorl	%r12d, %r12d
.LBB3_78:
	movq	%r14, 136(%rsp)
	movq	192(%rsp), %r9
	movq	240(%rsp), %rcx
	movq	232(%rsp), %rdx
	movl	%r9d, (%rdx,%rcx,4)
	movq	248(%rsp), %rsi
	movq	%rsi, %rdx
	movq	%r8, 72(%rsp)
	andq	%r8, %rdx
	movq	272(%rsp), %r8
	movq	40(%rsp), %rax
	leaq	(%rax,%r8,4), %r11
	movq	88(%rsp), %rcx
	movl	%ecx, (%r11,%rdx,4)
	movq	%rsi, %rdx
	andq	%r14, %rdx
	movq	48(%rsp), %rdi
	leaq	(%rdi,%r8,4), %r11
	movq	160(%rsp), %r15
	movl	%r15d, (%r11,%rdx,4)
	movq	16(%rsp), %rdx
	leal	(,%rdx,4), %edx
	movl	%r9d, (%rax,%rdx)
	movq	80(%rsp), %rax
	movl	%eax, (%rdi,%rdx)
	movq	256(%rbx), %r11
	movq	488(%rbx), %rdi
	movq	%rsi, %r14
	movq	%rdi, 112(%rsp)
	andq	%rdi, %r14
	movq	384(%rsp), %rdi
	movq	480(%rdi), %rbp
	movl	(%rbp,%rdx), %r13d
	leaq	(,%r8,4), %rdi
	addq	%rbp, %rdi
	movl	%r13d, (%rdi,%r14,4)
	movq	384(%rsp), %rbx
	movq	64(%rsp), %r13
	andq	%r13, %rsi
	movq	8(%rsp), %rdi
	leaq	(%rdi,%r8,4), %rdi
	movq	144(%rsp), %r14
	movl	%r14d, (%rdi,%rsi,4)
	movq	592(%rbx), %rsi
	movl	(%rbp,%rdx), %edx
	movq	256(%rsp), %rdi
	movl	(%rdi,%r9,4), %edi
	subl	%edi, (%rsi,%rdx,4)
	movq	264(%rsp), %rdx
	movl	(%rdx,%r9,4), %edx
	subl	%edx, (%r11,%r14,4)
	movq	104(%rsp), %rdx
	addq	%rax, %rdx
	addq	%r15, %rdx
	subq	152(%rsp), %rdx
	addq	%r12, %rdx
	movq	%rdx, 104(%rsp)
	leaq	1(%r8), %rax
	cmpl	%ecx, 96(%rsp)
	je	.LBB3_23
	movq	%rax, %r11
	movq	32(%rsp), %rdi
	movq	128(%rsp), %r15
	movq	120(%rsp), %rcx
	movq	176(%rsp), %r12
	jmp	.LBB3_24
.LBB3_12:
	xorl	%eax, %eax
	movabsq	$2305843009213693952, %rdi
	movabsq	$72057594037927936, %r9
	movq	8(%rsp), %r15
	movq	16(%rsp), %r8
	movq	64(%rsp), %rbp
	.p2align	4
.LBB3_13:
	movq	%rdi, %rcx
	movl	%r11d, %edx
	movslq	(%r13,%rdx,4), %rdx
	movq	40(%rsp), %rsi
	movl	(%rsi,%rax,4), %esi
	movslq	(%rbx,%rsi,4), %rdi
	addq	%rdx, %rdi
	movq	48(%rsp), %rdx
	movslq	(%rdx,%rax,4), %rdx
	subq	%rdx, %rdi
	movl	(%rbp,%rax,4), %edx
	movslq	(%r8,%rdx,4), %rdx
	subq	72(%rsp), %rdx
	movabsq	$1152921504606846976, %rsi
	andq	%rsi, %rdx
	movl	(%r12,%rax,4), %esi
	movslq	(%r15,%rsi,4), %rsi
	subq	%r14, %rsi
	andq	%r9, %rsi
	addq	%rdx, %rsi
	shlq	$16, %rdi
	orq	%rax, %rdi
	addq	%rsi, %rdi
	movq	56(%rsp), %rsi
	cmpq	%rcx, %rdi
	cmovgeq	%rcx, %rdi
	movl	4(%rsi,%rax,4), %r11d
	incq	%rax
	cmpl	$1073741824, %r11d
	jne	.LBB3_13
	movq	384(%rsp), %rbx
	movq	%r12, %r9
	movq	40(%rsp), %r12
	jmp	.LBB3_7
.LBB3_76:
	movq	24(%rsp), %r11
	movq	$0, 104(%rsp)
.LBB3_26:
	movq	216(%rsp), %rax
	movq	104(%rsp), %rcx
	movq	%rcx, (%rax)
	movq	24(%rsp), %rcx
	movq	%rcx, 8(%rax)
	movq	%r11, 16(%rax)
	xorl	%eax, %eax
.LBB3_27:
	addq	$296, %rsp
	popq	%rbx
	popq	%r12
	popq	%r13
	popq	%r14
	popq	%r15
	popq	%rbp
	retq
.LBB3_30:
	movq	%rbx, %rsi
	subq	%r12, %rsi
	xorl	%edx, %edx
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r11, %rsi
	subq	%r12, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%rbx, %rsi
	subq	%r11, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r10, %rsi
	subq	%r12, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%rbx, %rsi
	subq	%r10, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r11, %rsi
	subq	%r10, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r9, %rsi
	subq	%r12, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%rbx, %rsi
	subq	%r9, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r11, %rsi
	subq	%r9, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r10, %rsi
	subq	%r9, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%rdi, %rsi
	subq	%r12, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%rbx, %rsi
	subq	%rdi, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r11, %rsi
	subq	%rdi, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r10, %rsi
	subq	%rdi, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r9, %rsi
	subq	%rdi, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%rbp, %rsi
	subq	%r12, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%rdi, %rsi
	subq	%rbp, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r9, %rsi
	subq	%rbp, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r10, %rsi
	subq	%rbp, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%r11, %rsi
	subq	%rbp, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movq	%rbx, %rsi
	subq	%rbp, %rsi
	cmpq	$64, %rsi
	jb	.LBB3_60
	movabsq	$9223372036854775792, %r14
	movq	24(%rsp), %rdi
	cmpq	$16, %rdi
	jae	.LBB3_53
	xorl	%edx, %edx
	jmp	.LBB3_57
.LBB3_53:
	movq	%rdi, %rdx
	andq	%r14, %rdx
	vpbroadcastd	%eax, %ymm0
	movabsq	$.LCPI3_1, %rsi
	vmovdqa	(%rsi), %ymm1
	vpbroadcastd	%ecx, %ymm2
	xorl	%r15d, %r15d
	movabsq	$.LCPI3_2, %rsi
	vpbroadcastd	(%rsi), %ymm3
	movabsq	$.LCPI3_3, %rsi
	vpbroadcastd	(%rsi), %ymm4
	movq	8(%rsp), %rsi
	.p2align	4
.LBB3_54:
	vpaddd	%ymm3, %ymm1, %ymm5
	vmovups	(%r12,%r15,4), %ymm6
	vmovups	32(%r12,%r15,4), %ymm7
	vmovups	%ymm6, (%rbp,%r15,4)
	vmovups	%ymm7, 32(%rbp,%r15,4)
	vmovups	%ymm6, (%rsi,%r15,4)
	vmovups	%ymm7, 32(%rsi,%r15,4)
	vmovdqu	%ymm0, (%r9,%r15,4)
	vmovdqu	%ymm0, 32(%r9,%r15,4)
	vmovdqu	%ymm1, (%r10,%r15,4)
	vmovdqu	%ymm5, 32(%r10,%r15,4)
	vmovdqu	%ymm1, (%r11,%r15,4)
	vmovdqu	%ymm5, 32(%r11,%r15,4)
	vmovdqu	%ymm2, (%rbx,%r15,4)
	vmovdqu	%ymm2, 32(%rbx,%r15,4)
	addq	$16, %r15
	vpaddd	%ymm4, %ymm1, %ymm1
	cmpq	%r15, %rdx
	jne	.LBB3_54
	cmpq	%rdx, %rdi
	je	.LBB3_65
	testb	$12, 24(%rsp)
	je	.LBB3_60
.LBB3_57:
	movq	%rdx, %rsi
	addq	$12, %r14
	movq	%r14, %rdx
	andq	24(%rsp), %rdx
	vpbroadcastd	%eax, %xmm0
	vpbroadcastd	%ecx, %xmm1
	vpbroadcastd	%esi, %xmm2
	movabsq	$.LCPI3_4, %rdi
	vpor	(%rdi), %xmm2, %xmm2
	movq	%r9, 88(%rsp)
	leaq	(%r9,%rsi,4), %r14
	movq	%r10, 80(%rsp)
	leaq	(%r10,%rsi,4), %r15
	movq	%rbp, %r9
	leaq	(%r11,%rsi,4), %rbp
	movq	%r12, %r10
	leaq	(%rbx,%rsi,4), %r12
	movq	%rdx, %rdi
	subq	%rsi, %rdi
	movq	8(%rsp), %r8
	leaq	(%r8,%rsi,4), %r8
	movq	%r9, 96(%rsp)
	leaq	(%r9,%rsi,4), %r9
	movq	%r10, 64(%rsp)
	leaq	(%r10,%rsi,4), %rsi
	movabsq	$.LCPI3_5, %r10
	vpbroadcastd	(%r10), %xmm3
	xorl	%r10d, %r10d
	.p2align	4
.LBB3_58:
	vmovdqu	(%rsi,%r10,4), %xmm4
	vmovdqu	%xmm4, (%r9,%r10,4)
	vmovdqu	%xmm4, (%r8,%r10,4)
	vmovdqu	%xmm0, (%r14,%r10,4)
	vmovdqu	%xmm2, (%r15,%r10,4)
	vmovdqu	%xmm2, (%rbp,%r10,4)
	vmovdqu	%xmm1, (%r12,%r10,4)
	vpaddd	%xmm3, %xmm2, %xmm2
	addq	$4, %r10
	cmpq	%r10, %rdi
	jne	.LBB3_58
	cmpq	%rdx, 24(%rsp)
	movq	64(%rsp), %r12
	movq	96(%rsp), %rbp
	movq	88(%rsp), %r9
	movq	80(%rsp), %r10
	jne	.LBB3_60
	jmp	.LBB3_65
.LBB3_1:
	movq	%rax, %rcx
	movq	200(%rsp), %rax
	movq	16(%rsp), %rdx
	movq	%rax, (%rdx)
	movq	%rcx, %rax
	jmp	.LBB3_27
.LBB3_74:
	movq	%rax, %rcx
	movq	16(%rsp), %rax
	movq	$0, (%rax)
	movq	%rcx, %rax
	jmp	.LBB3_27
.LBB3_66:
	xorl	%eax, %eax
	cmpq	%rdi, %rcx
	jl	.LBB3_69
.LBB3_68:
	movq	%rdi, %rax
	jmp	.LBB3_69
.LBB3_70:
	xorl	%esi, %esi
	cmpq	%rdi, %r13
	movq	32(%rsp), %r14
	jl	.LBB3_72
.LBB3_80:
	movq	%rdi, %rsi
	jmp	.LBB3_72
.Lfunc_end3:
	.size	_ZN10gpu_vansas12cpu_fallback9insertion19decode_by_insertionB2v2B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29, .Lfunc_end3-_ZN10gpu_vansas12cpu_fallback9insertion19decode_by_insertionB2v2B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29

	.weak	_ZN10gpu_vansas12cpu_fallback5draft12open_centresB2v5B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29i
	.p2align	4
	.type	_ZN10gpu_vansas12cpu_fallback5draft12open_centresB2v5B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29i,@function
_ZN10gpu_vansas12cpu_fallback5draft12open_centresB2v5B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29i:
	pushq	%rbp
	pushq	%r15
	pushq	%r14
	pushq	%r13
	pushq	%r12
	pushq	%rbx
	subq	$216, %rsp
	movq	%r8, %rax
	movq	%rdx, %r15
	movq	%rsi, %r14
	movq	%rdi, %rbx
	movq	288(%rsp), %rdx
	movq	600(%r15), %rsi
	movq	%rsi, %rdi
	sarq	$63, %rdi
	andq	%rdx, %rdi
	movq	%rsi, 144(%rsp)
	addq	%rsi, %rdi
	movq	%rdi, %rsi
	js	.LBB4_1
	movq	464(%r15), %r12
	cmpq	%rdx, %rdi
	jge	.LBB4_3
.LBB4_4:
	movq	%r12, %r10
	sarq	$63, %r10
	andq	%rdx, %r10
	addq	%r12, %r10
	movq	%r10, %r8
	js	.LBB4_5
.LBB4_6:
	movq	304(%rsp), %r13
	movq	296(%rsp), %rdi
	movq	280(%rsp), %r11
	movq	272(%rsp), %r9
	cmpq	%rdx, %r10
	jge	.LBB4_7
.LBB4_8:
	movq	456(%r15), %rdx
	movq	%rdx, 192(%rsp)
	subq	%rsi, %r8
	movq	%r8, %rdx
	sarq	$63, %rdx
	andnq	%r8, %rdx, %r8
	leaq	(%r11,%rsi,4), %rdx
	vmovups	(%r13), %ymm0
	movq	32(%r13), %r10
	vmovups	40(%r13), %ymm1
	vmovups	72(%r13), %ymm2
	movq	104(%r13), %rsi
	movq	%rsi, 128(%rsp)
	vmovups	%ymm2, 96(%rsp)
	vmovups	%ymm1, 64(%rsp)
	movq	%r10, 160(%rsp)
	movq	%r10, 56(%rsp)
	vmovups	%ymm0, 24(%rsp)
	movq	%rdi, 16(%rsp)
	movq	%r8, 8(%rsp)
	movq	%rdx, (%rsp)
	movabsq	$_ZN10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE, %r10
	leaq	208(%rsp), %rdi
	leaq	200(%rsp), %rsi
	movq	%rcx, %rdx
	movq	%rax, %rcx
	vzeroupper
	callq	*%r10
	cmpl	$-2, %eax
	je	.LBB4_10
	testl	%eax, %eax
	jne	.LBB4_25
.LBB4_10:
	movq	608(%r15), %r14
	xorl	%eax, %eax
	testq	%r14, %r14
	jle	.LBB4_13
	movl	312(%rsp), %ecx
	testl	%ecx, %ecx
	jg	.LBB4_16
	cmpq	$0, 616(%r15)
	jle	.LBB4_13
.LBB4_16:
	movq	%r12, 184(%rsp)
	movq	%rbx, 152(%rsp)
	movslq	%ecx, %rax
	movq	%rax, 176(%rsp)
	movq	144(%r13), %rsi
	movq	152(%r13), %rdi
	movq	200(%r13), %r8
	movq	344(%r15), %r9
	movq	352(%r15), %r10
	movq	176(%r15), %r11
	movq	%r15, 168(%rsp)
	movq	184(%r15), %rbx
	movq	256(%r13), %r15
	movq	144(%rsp), %rax
	leaq	(,%rax,4), %rcx
	subq	%rcx, 160(%rsp)
	movl	$1, %ecx
	xorl	%r13d, %r13d
	jmp	.LBB4_17
	.p2align	4
.LBB4_24:
	incq	%rcx
.LBB4_17:
	leaq	-1(%rcx), %rbp
	cmpq	144(%rsp), %rbp
	jl	.LBB4_19
	movq	160(%rsp), %rax
	movl	-4(%rax,%rcx,4), %ebp
	addq	144(%rsp), %rbp
.LBB4_19:
	movq	192(%rsp), %rax
	leaq	(%rax,%rbp,4), %r12
	sarq	$63, %rbp
	andq	184(%rsp), %rbp
	movslq	(%r12,%rbp,4), %rdx
	movq	%rdx, %rbp
	sarq	$63, %rbp
	movq	%rbp, %r12
	andq	%rdi, %r12
	addq	%rsi, %r12
	movb	$1, (%rdx,%r12)
	movl	%edx, -4(%r8,%rcx,4)
	movq	%rbp, %r12
	andq	%r10, %r12
	leaq	(%r9,%r12,4), %r12
	movl	(%r12,%rdx,4), %eax
	andq	%rbx, %rbp
	leaq	(%r11,%rbp,4), %rbp
	subl	(%rbp,%rdx,4), %eax
	movl	%eax, -4(%r15,%rcx,4)
	cmpq	%rcx, %r14
	je	.LBB4_20
	movslq	(%r12,%rdx,4), %rax
	addq	%rax, %r13
	cmpq	176(%rsp), %rcx
	jl	.LBB4_24
	movq	168(%rsp), %rax
	cmpq	616(%rax), %r13
	jl	.LBB4_24
	movq	%rcx, %r14
.LBB4_20:
	movq	152(%rsp), %rbx
	xorl	%eax, %eax
	jmp	.LBB4_14
.LBB4_13:
	xorl	%r14d, %r14d
.LBB4_14:
	movq	%r14, (%rbx)
.LBB4_15:
	addq	$216, %rsp
	popq	%rbx
	popq	%r12
	popq	%r13
	popq	%r14
	popq	%r15
	popq	%rbp
	retq
.LBB4_25:
	movq	$0, (%r14)
	jmp	.LBB4_15
.LBB4_1:
	xorl	%esi, %esi
	movq	464(%r15), %r12
	cmpq	%rdx, %rdi
	jl	.LBB4_4
.LBB4_3:
	movq	%rdx, %rsi
	jmp	.LBB4_4
.LBB4_5:
	xorl	%r8d, %r8d
	jmp	.LBB4_6
.LBB4_7:
	movq	%rdx, %r8
	jmp	.LBB4_8
.Lfunc_end4:
	.size	_ZN10gpu_vansas12cpu_fallback5draft12open_centresB2v5B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29i, .Lfunc_end4-_ZN10gpu_vansas12cpu_fallback5draft12open_centresB2v5B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29i

	.weak	_ZN10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE
	.p2align	4
	.type	_ZN10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE,@function
_ZN10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE:
	pushq	%r15
	pushq	%r14
	pushq	%r13
	pushq	%r12
	pushq	%rbx
	movq	%rdi, %rbx
	movq	104(%rsp), %r15
	movq	56(%rsp), %r13
	movq	48(%rsp), %r12
	testq	%r13, %r13
	js	.LBB5_20
	movq	160(%rsp), %r14
	leaq	4(,%r13,4), %rdx
	movabsq	$memset, %rax
	movq	%r14, %rdi
	xorl	%esi, %esi
	callq	*%rax
	testq	%r13, %r13
	je	.LBB5_43
	movq	64(%rsp), %rdx
	movabsq	$9223372036854775804, %rcx
	vcvtsi2sd	%r13, %xmm15, %xmm0
	movl	%r13d, %eax
	andl	$3, %eax
	cmpq	$4, %r13
	jae	.LBB5_4
	xorl	%esi, %esi
	jmp	.LBB5_8
.LBB5_4:
	movq	%r13, %rsi
	andq	$-4, %rsi
	negq	%rsi
	movq	%r12, %rdi
	.p2align	4
.LBB5_5:
	vmovss	(%rdi), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %r8d
	incl	4(%r14,%r8,4)
	vmovss	(%rdi,%rdx), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %r8d
	addq	%rdx, %rdi
	incl	4(%r14,%r8,4)
	vmovss	(%rdx,%rdi), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %r8d
	addq	%rdx, %rdi
	incl	4(%r14,%r8,4)
	vmovss	(%rdx,%rdi), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %r8d
	addq	%rdx, %rdi
	incl	4(%r14,%r8,4)
	addq	%rdx, %rdi
	addq	$4, %rsi
	jne	.LBB5_5
	testq	%rax, %rax
	je	.LBB5_10
	movq	%r13, %rsi
	andq	%rcx, %rsi
.LBB5_8:
	imulq	%rdx, %rsi
	addq	%r12, %rsi
	movq	%rax, %rdi
	.p2align	4
.LBB5_9:
	vmovss	(%rsi), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %r8d
	incl	4(%r14,%r8,4)
	addq	%rdx, %rsi
	decq	%rdi
	jne	.LBB5_9
.LBB5_10:
	movl	%r13d, %edx
	andl	$7, %edx
	cmpq	$8, %r13
	jae	.LBB5_12
	xorl	%esi, %esi
	xorl	%edi, %edi
	jmp	.LBB5_15
.LBB5_12:
	leaq	-4(%rcx), %rdi
	andq	%r13, %rdi
	xorl	%esi, %esi
	xorl	%r8d, %r8d
	.p2align	4
.LBB5_13:
	addl	(%r14,%r8,4), %esi
	movl	%esi, (%r14,%r8,4)
	addl	4(%r14,%r8,4), %esi
	movl	%esi, 4(%r14,%r8,4)
	addl	8(%r14,%r8,4), %esi
	movl	%esi, 8(%r14,%r8,4)
	addl	12(%r14,%r8,4), %esi
	movl	%esi, 12(%r14,%r8,4)
	addl	16(%r14,%r8,4), %esi
	movl	%esi, 16(%r14,%r8,4)
	addl	20(%r14,%r8,4), %esi
	movl	%esi, 20(%r14,%r8,4)
	addl	24(%r14,%r8,4), %esi
	movl	%esi, 24(%r14,%r8,4)
	addl	28(%r14,%r8,4), %esi
	movl	%esi, 28(%r14,%r8,4)
	addq	$8, %r8
	cmpq	%r8, %rdi
	jne	.LBB5_13
	testq	%rdx, %rdx
	je	.LBB5_22
.LBB5_15:
	leaq	(%r14,%rdi,4), %rdi
	xorl	%r8d, %r8d
	.p2align	4
.LBB5_16:
	addl	(%rdi,%r8,4), %esi
	movl	%esi, (%rdi,%r8,4)
	incq	%r8
	cmpq	%r8, %rdx
	jne	.LBB5_16
	cmpq	$3, %r13
	ja	.LBB5_22
	xorl	%ecx, %ecx
	jmp	.LBB5_19
.LBB5_22:
	andq	%r13, %rcx
	xorl	%edx, %edx
	.p2align	4
.LBB5_23:
	vmovss	(%r12,%rdx,4), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %esi
	movl	(%r14,%rsi,4), %edi
	movl	%edx, (%r15,%rdi,4)
	incl	(%r14,%rsi,4)
	vmovss	4(%r12,%rdx,4), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %esi
	movl	(%r14,%rsi,4), %edi
	leal	1(%rdx), %r8d
	movl	%r8d, (%r15,%rdi,4)
	incl	(%r14,%rsi,4)
	vmovss	8(%r12,%rdx,4), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %esi
	movl	(%r14,%rsi,4), %edi
	leal	2(%rdx), %r8d
	movl	%r8d, (%r15,%rdi,4)
	incl	(%r14,%rsi,4)
	vmovss	12(%r12,%rdx,4), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %esi
	movl	(%r14,%rsi,4), %edi
	leal	3(%rdx), %r8d
	movl	%r8d, (%r15,%rdi,4)
	incl	(%r14,%rsi,4)
	addq	$4, %rdx
	cmpq	%rdx, %rcx
	jne	.LBB5_23
	testq	%rax, %rax
	je	.LBB5_25
	.p2align	4
.LBB5_19:
	vmovss	(%r12,%rcx,4), %xmm1
	vcvtss2sd	%xmm1, %xmm1, %xmm1
	vmulsd	%xmm1, %xmm0, %xmm1
	vcvttsd2usi	%xmm1, %edx
	movl	(%r14,%rdx,4), %esi
	movl	%ecx, (%r15,%rsi,4)
	incq	%rcx
	incl	(%r14,%rdx,4)
	decq	%rax
	jne	.LBB5_19
.LBB5_20:
	leaq	-1(%r13), %rcx
	testq	%rcx, %rcx
	jle	.LBB5_43
	movl	$1, %eax
	cmpq	$2, %r13
	jne	.LBB5_26
	jmp	.LBB5_38
.LBB5_25:
	decq	%r13
	movq	%r13, %rcx
.LBB5_26:
	movabsq	$9223372036854775804, %rdx
	orq	$2, %rdx
	andq	%rcx, %rdx
	movl	$1, %eax
	xorl	%esi, %esi
	jmp	.LBB5_27
	.p2align	4
.LBB5_35:
	xorl	%edi, %edi
.LBB5_36:
	addq	$2, %rax
	movl	%r8d, (%r15,%rdi,4)
	addq	$2, %rsi
	cmpq	%rdx, %rsi
	je	.LBB5_37
.LBB5_27:
	movl	-4(%r15,%rax,4), %edi
	movl	(%r15,%rax,4), %r8d
	vmovss	(%r12,%rdi,4), %xmm0
	vucomiss	(%r12,%r8,4), %xmm0
	movq	%rax, %r9
	jbe	.LBB5_32
	movq	%rax, %r9
	.p2align	4
.LBB5_29:
	movl	-4(%r15,%r9,4), %edi
	movl	%edi, (%r15,%r9,4)
	cmpq	$2, %r9
	jl	.LBB5_30
	movl	-8(%r15,%r9,4), %edi
	vmovss	(%r12,%rdi,4), %xmm0
	decq	%r9
	vucomiss	(%r12,%r8,4), %xmm0
	ja	.LBB5_29
	jmp	.LBB5_32
	.p2align	4
.LBB5_30:
	xorl	%r9d, %r9d
.LBB5_32:
	leaq	1(%rax), %rdi
	movl	%r8d, (%r15,%r9,4)
	movl	(%r15,%rax,4), %r9d
	movl	4(%r15,%rax,4), %r8d
	vmovss	(%r12,%r9,4), %xmm0
	vucomiss	(%r12,%r8,4), %xmm0
	jbe	.LBB5_36
	.p2align	4
.LBB5_34:
	movl	-4(%r15,%rdi,4), %r9d
	movl	%r9d, (%r15,%rdi,4)
	cmpq	$2, %rdi
	jl	.LBB5_35
	movl	-8(%r15,%rdi,4), %r9d
	vmovss	(%r12,%r9,4), %xmm0
	decq	%rdi
	vucomiss	(%r12,%r8,4), %xmm0
	ja	.LBB5_34
	jmp	.LBB5_36
.LBB5_37:
	testb	$1, %cl
	je	.LBB5_43
.LBB5_38:
	movl	-4(%r15,%rax,4), %edx
	movl	(%r15,%rax,4), %ecx
	vmovss	(%r12,%rdx,4), %xmm0
	vucomiss	(%r12,%rcx,4), %xmm0
	jbe	.LBB5_42
	.p2align	4
.LBB5_40:
	movl	-4(%r15,%rax,4), %edx
	movl	%edx, (%r15,%rax,4)
	cmpq	$2, %rax
	jl	.LBB5_41
	movl	-8(%r15,%rax,4), %edx
	vmovss	(%r12,%rdx,4), %xmm0
	decq	%rax
	vucomiss	(%r12,%rcx,4), %xmm0
	ja	.LBB5_40
	jmp	.LBB5_42
.LBB5_41:
	xorl	%eax, %eax
.LBB5_42:
	movl	%ecx, (%r15,%rax,4)
.LBB5_43:
	movq	$0, (%rbx)
	xorl	%eax, %eax
	popq	%rbx
	popq	%r12
	popq	%r13
	popq	%r14
	popq	%r15
	retq
.Lfunc_end5:
	.size	_ZN10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE, .Lfunc_end5-_ZN10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE

	.weak	_ZN10gpu_vansas12cpu_fallback5draft14close_accountsB3v13B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29x
	.p2align	4
	.type	_ZN10gpu_vansas12cpu_fallback5draft14close_accountsB3v13B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29x,@function
_ZN10gpu_vansas12cpu_fallback5draft14close_accountsB3v13B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29x:
	testq	%r8, %r8
	jle	.LBB6_1
	pushq	%rbp
	pushq	%r15
	pushq	%r14
	pushq	%r13
	pushq	%r12
	pushq	%rbx
	movq	%rdi, -8(%rsp)
	movq	200(%rcx), %r10
	movq	144(%rcx), %r11
	movq	152(%rcx), %rbx
	movq	600(%rdx), %r14
	movq	256(%rcx), %r15
	xorl	%ecx, %ecx
	xorl	%eax, %eax
	xorl	%esi, %esi
	xorl	%ebp, %ebp
	jmp	.LBB6_3
	.p2align	4
.LBB6_15:
	movq	408(%rdx), %r13
.LBB6_16:
	shlq	$3, %r13
	addq	400(%rdx), %r13
	negl	%r9d
	movl	%r9d, %edi
	sarl	$31, %edi
	andnl	%r9d, %edi, %edi
	addq	(%r13,%r12,8), %rsi
	movabsq	$-7046029254386353131, %r9
	imulq	%r9, %r12
	addq	%r9, %r12
	movq	%r12, %r9
	shrq	$30, %r9
	xorq	%r12, %r9
	movabsq	$-4658895280553007687, %r12
	imulq	%r12, %r9
	movq	%r9, %r12
	shrq	$27, %r12
	xorq	%r9, %r12
	movabsq	$-7723592293110705685, %r9
	imulq	%r9, %r12
	addq	%rdi, %rax
	xorq	%r12, %rcx
	shrq	$31, %r12
	xorq	%r12, %rcx
.LBB6_8:
	incq	%rbp
	cmpq	%rbp, %r8
	je	.LBB6_9
.LBB6_3:
	movslq	(%r10,%rbp,4), %r12
	movq	%r12, %rdi
	sarq	$63, %rdi
	andq	%rbx, %rdi
	addq	%r11, %rdi
	movb	$0, (%r12,%rdi)
	movl	(%r15,%rbp,4), %r9d
	cmpq	%r14, %rbp
	jl	.LBB6_13
	testl	%r12d, %r12d
	jns	.LBB6_5
	movq	352(%rdx), %r13
	shlq	$2, %r13
	addq	344(%rdx), %r13
	cmpl	(%r13,%r12,4), %r9d
	jge	.LBB6_8
	jmp	.LBB6_13
	.p2align	4
.LBB6_5:
	xorl	%r13d, %r13d
	shlq	$2, %r13
	addq	344(%rdx), %r13
	cmpl	(%r13,%r12,4), %r9d
	jge	.LBB6_8
	.p2align	4
.LBB6_13:
	testl	%r12d, %r12d
	js	.LBB6_15
	xorl	%r13d, %r13d
	jmp	.LBB6_16
.LBB6_9:
	shrq	$2, %rcx
	incq	%rcx
	movq	-8(%rsp), %rdi
	popq	%rbx
	popq	%r12
	popq	%r13
	popq	%r14
	popq	%r15
	popq	%rbp
	movq	648(%rdx), %r8
	testq	%r8, %r8
	jne	.LBB6_17
	jmp	.LBB6_11
.LBB6_1:
	movl	$1, %ecx
	xorl	%esi, %esi
	xorl	%eax, %eax
	movq	648(%rdx), %r8
	testq	%r8, %r8
	je	.LBB6_11
.LBB6_17:
	imulq	640(%rdx), %rax
	movabsq	$-9223372036854775808, %rdx
	xorq	%rax, %rdx
	movq	%r8, %r9
	notq	%r9
	orq	%rdx, %r9
	je	.LBB6_11
	movq	%rax, %rdx
	orq	%r8, %rdx
	shrq	$32, %rdx
	testq	%rdx, %rdx
	je	.LBB6_19
	je	.LBB6_19
	je	.LBB6_19
	cqto
	idivq	%r8
	jmp	.LBB6_23
.LBB6_19:
	xorl	%edx, %edx
	divl	%r8d
.LBB6_23:
	xorq	%rdx, %r8
	sets	%r8b
	testq	%rdx, %rdx
	setne	%dl
	andb	%r8b, %dl
	movzbl	%dl, %edx
	subq	%rdx, %rax
.LBB6_12:
	addq	%rsi, %rax
	movq	%rax, (%rdi)
	movq	%rcx, 8(%rdi)
	xorl	%eax, %eax
	retq
.LBB6_11:
	xorl	%eax, %eax
	jmp	.LBB6_12
.Lfunc_end6:
	.size	_ZN10gpu_vansas12cpu_fallback5draft14close_accountsB3v13B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29x, .Lfunc_end6-_ZN10gpu_vansas12cpu_fallback5draft14close_accountsB3v13B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29x

	.type	.const.f,@object
	.section	.lrodata,"al",@progbits
.const.f:
	.asciz	"f"
	.size	.const.f, 2

	.type	_ZN08NumbaEnv8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29,@object
	.comm	_ZN08NumbaEnv8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29,8,8
	.type	".const.missing Environment: _ZN08NumbaEnv8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29",@object
	.p2align	4, 0x0
".const.missing Environment: _ZN08NumbaEnv8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29":
	.asciz	"missing Environment: _ZN08NumbaEnv8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29"
	.size	".const.missing Environment: _ZN08NumbaEnv8__main__1fB2v1B36c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWpoAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi2E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29", 1077

	.type	".const.size mismatch for tuple, expected 18 element(s) but got %zd",@object
	.p2align	4, 0x0
".const.size mismatch for tuple, expected 18 element(s) but got %zd":
	.asciz	"size mismatch for tuple, expected 18 element(s) but got %zd"
	.size	".const.size mismatch for tuple, expected 18 element(s) but got %zd", 60

	.type	".const.can't unbox array from PyObject into native value.  The object maybe of a different type",@object
	.p2align	4, 0x0
".const.can't unbox array from PyObject into native value.  The object maybe of a different type":
	.asciz	"can't unbox array from PyObject into native value.  The object maybe of a different type"
	.size	".const.can't unbox array from PyObject into native value.  The object maybe of a different type", 89

	.type	".const.size mismatch for tuple, expected 12 element(s) but got %zd",@object
	.p2align	4, 0x0
".const.size mismatch for tuple, expected 12 element(s) but got %zd":
	.asciz	"size mismatch for tuple, expected 12 element(s) but got %zd"
	.size	".const.size mismatch for tuple, expected 12 element(s) but got %zd", 60

	.type	".const.Error creating Python tuple from runtime exception arguments",@object
	.p2align	4, 0x0
".const.Error creating Python tuple from runtime exception arguments":
	.asciz	"Error creating Python tuple from runtime exception arguments"
	.size	".const.Error creating Python tuple from runtime exception arguments", 61

	.type	".const.unknown error when calling native function",@object
	.p2align	4, 0x0
".const.unknown error when calling native function":
	.asciz	"unknown error when calling native function"
	.size	".const.unknown error when calling native function", 43

	.type	".const.Error creating Python tuple from runtime exception arguments.1",@object
	.p2align	4, 0x0
".const.Error creating Python tuple from runtime exception arguments.1":
	.asciz	"Error creating Python tuple from runtime exception arguments"
	.size	".const.Error creating Python tuple from runtime exception arguments.1", 61

	.type	".const.unknown error when calling native function.2",@object
	.p2align	4, 0x0
".const.unknown error when calling native function.2":
	.asciz	"unknown error when calling native function"
	.size	".const.unknown error when calling native function.2", 43

	.type	".const.<numba.core.cpu.CPUContext>",@object
	.p2align	4, 0x0
".const.<numba.core.cpu.CPUContext>":
	.asciz	"<numba.core.cpu.CPUContext>"
	.size	".const.<numba.core.cpu.CPUContext>", 28

	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback9insertion19decode_by_insertionB2v2B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback9insertion19decode_by_insertionB2v2B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft14wanted_centresB2v3B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29f,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft14wanted_centresB2v3B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29f,8,8
	.type	_ZN08NumbaEnv5numba7cpython8builtins6ol_int12_3clocals_3e4implB2v4B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBFmRIMlNAE_3dEf,@object
	.comm	_ZN08NumbaEnv5numba7cpython8builtins6ol_int12_3clocals_3e4implB2v4B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBFmRIMlNAE_3dEf,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft12open_centresB2v5B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29i,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft12open_centresB2v5B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_295ArrayIfLi1E1C7mutable7alignedE469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29i,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft15add_empty_routeB2v7B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29xx,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft15add_empty_routeB2v7B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29xx,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback7ranking9rank_keysB2v6B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE5ArrayIfLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE5ArrayIjLi1E1C7mutable7alignedE,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback9insertion13_cheapest_legB2v8B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29xj,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback9insertion13_cheapest_legB2v8B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29xj,8,8
	.type	_ZN08NumbaEnv5numba7cpython8builtins6ol_min12_3clocals_3e4implB3v10B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBFmRIMlNAE_3dE15StarArgUniTupleIxLi2EE,@object
	.comm	_ZN08NumbaEnv5numba7cpython8builtins6ol_min12_3clocals_3e4implB3v10B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBFmRIMlNAE_3dE15StarArgUniTupleIxLi2EE,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft9split_legB3v11B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29xxj,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft9split_legB3v11B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29xxj,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft11direct_costB2v9B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29ji,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft11direct_costB2v9B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29ji,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft15add_empty_routeB3v12B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29xj,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft15add_empty_routeB3v12B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29xj,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft14close_accountsB3v13B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29x,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback5draft14close_accountsB3v13B54c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAQ4s_2fqErM2AZLaAIAE481Reference_28Encoding_28array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_202d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int64_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_2c_20int64_29_29469Reference_28Draft_28array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28bool_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28uint32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_2c_20array_28int32_2c_201d_2c_20C_29_29_29x,8,8
	.type	_ZN08NumbaEnv5numba7cpython8builtins6ol_max12_3clocals_3e4implB3v14B52c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAw4hWsFpNAA_3d_3dE15StarArgUniTupleIxLi2EE,@object
	.comm	_ZN08NumbaEnv5numba7cpython8builtins6ol_max12_3clocals_3e4implB3v14B52c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAw4hWsFpNAA_3d_3dE15StarArgUniTupleIxLi2EE,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback7streams6branchB3v15B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dEyi,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback7streams6branchB3v15B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dEyi,8,8
	.type	_ZN08NumbaEnv10gpu_vansas12cpu_fallback7streams3mixB3v16B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dEy,@object
	.comm	_ZN08NumbaEnv10gpu_vansas12cpu_fallback7streams3mixB3v16B66c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsCAQUQzVBF6jCIJo8Y_2fWEITAA_3d_3dEy,8,8
	.type	_ZN08NumbaEnv5numba7cpython8builtins6ol_int12_3clocals_3e4implB3v17B52c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAw4hWsFpNAA_3d_3dEx,@object
	.comm	_ZN08NumbaEnv5numba7cpython8builtins6ol_int12_3clocals_3e4implB3v17B52c8tJTIeFIjxB2IKSgI4CrvQCk0Z4yRYcWsBAw4hWsFpNAA_3d_3dEx,8,8
	.section	".note.GNU-stack","",@progbits
