//! The names that C and its library keep for themselves.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::check::flat::Intrinsic;
use crate::emit::c_family::Reach;

/// Keywords up to C23, and macros that a header or a compiler may define.
const EVERYWHERE: &str = "alignas alignof asm auto bool break case char complex const constexpr \
    continue default do double else enum errno extern false float for goto i386 if imaginary inline \
    int linux long math_errhandling noreturn nullptr register restrict return short signed sizeof \
    static static_assert stderr stdin stdout struct switch thread_local true typedef typeof \
    typeof_unqual union unix unsigned void volatile while BUFSIZ CHAR_BIT CLOCKS_PER_SEC EDOM EOF \
    ERANGE EXIT_FAILURE EXIT_SUCCESS FILE FILENAME_MAX FOPEN_MAX HUGE_VAL HUGE_VALF HUGE_VALL \
    INFINITY L_tmpnam MATH_ERREXCEPT MATH_ERRNO MB_CUR_MAX NAN NDEBUG NULL RAND_MAX SEEK_CUR \
    SEEK_END SEEK_SET TMP_MAX BIG_ENDIAN BYTE_ORDER FD_SETSIZE LITTLE_ENDIAN L_ctermid MAXFLOAT NFDBITS \
    PDP_ENDIAN P_tmpdir WCONTINUED WEXITED WNOHANG WNOWAIT WSTOPPED WUNTRACED M_E M_LN10 M_LN2 \
    M_LOG10E M_LOG2E M_PI M_PI_2 M_PI_4 M_SQRT1_2 M_SQRT2";

/// The keywords that only C++ has.
const CPP: &str = "and and_eq bitand bitor catch char8_t char16_t char32_t class co_await co_return \
    co_yield compl concept const_cast consteval constinit decltype delete dynamic_cast explicit \
    export friend mutable namespace new noexcept not not_eq operator or or_eq private protected \
    public reinterpret_cast requires static_cast template this throw try typeid typename using \
    virtual wchar_t xor xor_eq";

/// What our own code calls, so that no variable may hide it.
const CALLED: &str = "exit fflush fprintf printf strcmp strlen";

/// The functions of `<math.h>` and `<complex.h>`, each of which also exists with `f` and `l`.
const MATH: &str = "acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin casinh \
    catan catanh cbrt ccos ccosh ceil cexp cimag clog conj copysign cos cosh cpow cproj creal csin \
    csinh csqrt ctan ctanh erf erfc exp exp2 expm1 fabs fdim floor fma fmax fmin fmod frexp hypot \
    ilogb ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint \
    nextafter nexttoward pow remainder remquo rint round scalbln scalbn sin sinh sqrt tan tanh \
    tgamma trunc";

const LIBRARY: &str = "abort abs aligned_alloc asctime assert at_quick_exit atexit atof atoi atol \
    atoll bsearch calloc clearerr clock ctime difftime div exit fclose feof ferror fflush fgetc \
    fgetpos fgets fopen fpclassify fprintf fputc fputs fread free freopen fscanf fseek fsetpos \
    ftell fwrite getc getchar getenv gets gmtime imaxabs imaxdiv isalnum isalpha isblank iscntrl \
    isdigit isfinite isgraph isgreater isgreaterequal isinf isless islessequal islessgreater \
    islower isnan isnormal isprint ispunct isspace isunordered isupper isxdigit labs ldiv llabs \
    lldiv localtime longjmp malloc mblen mbstowcs mbtowc memchr memcmp memcpy memmove memset \
    mktime offsetof perror printf putc putchar puts qsort quick_exit raise rand realloc remove \
    rename rewind scanf setbuf setjmp setvbuf signal signbit snprintf sprintf srand sscanf strcat \
    strchr strcmp strcoll strcpy strcspn strerror strftime strlen strncat strncmp strncpy strpbrk \
    strrchr strspn strstr strtod strtof strtoimax strtok strtol strtold strtoll strtoul strtoull \
    strtoumax strxfrm system time tmpfile tmpnam tolower toupper ungetc va_arg va_copy va_end \
    va_list va_start vfprintf vfscanf vprintf vscanf vsnprintf vsprintf vsscanf wcstoimax wcstombs \
    wcstoumax wctomb iswalnum iswalpha iswblank iswcntrl iswctype iswdigit iswgraph iswlower \
    iswprint iswpunct iswspace iswupper iswxdigit towctrans towlower towupper wcscat wcschr wcscmp \
    wcscpy wcslen wctrans wctype wmemchr wmemcmp wmemcpy wmemmove wmemset feclearexcept fegetenv \
    fegetexceptflag fegetround feholdexcept feraiseexcept fesetenv fesetexceptflag fesetround \
    fetestexcept feupdateenv setlocale strftime";

/// What the same headers declare as well unless the compiler is told `-std=c11`.
const POSIX: &str = "alloca bcmp bcopy bzero dprintf drem ffs fileno finite gamma getline getw \
    index j0 j1 jn main putenv putw random realpath rindex select setenv significand srandom strdup \
    strsep uint ulong ushort y0 y1 yn \
    exp10 isascii j0f signgam stpcpy stpncpy strcasecmp strncasecmp strndup strnlen toascii";

static WORDS: LazyLock<[FxHashSet<&str>; 5]> = LazyLock::new(|| {
    [EVERYWHERE, CALLED, MATH, LIBRARY, POSIX].map(|all| all.split(' ').collect())
});

/// Whether a header of the standard library declares the function `name`.
pub(super) fn is_standard_function(name: &str) -> bool {
    let [_, _, math, library, _] = &*WORDS;
    library.contains(name)
        || math.contains(name)
        || name.strip_suffix(['f', 'l']).is_some_and(|it| math.contains(it))
}

pub(super) fn is_of_cpp(name: &str) -> bool {
    CPP.split(' ').any(|keyword| keyword == name)
}

/// Whether it is a function of `<math.h>` that the library calls.
fn is_called_math(name: &str) -> bool {
    let is_intrinsic =
        |name: &str| name == "fmod" || Intrinsic::named(name).is_some() && WORDS[2].contains(name);
    is_intrinsic(name) || name.strip_suffix('f').is_some_and(is_intrinsic)
}

pub(super) fn is_reserved(name: &str, reach: Reach) -> bool {
    let [everywhere, called, _, _, posix] = &*WORDS;
    let follows = |prefix, next: fn(char) -> bool| {
        name.strip_prefix(prefix).is_some_and(|it| it.starts_with(next))
    };
    let is_limit = ["_MIN", "_MAX", "_C", "_WIDTH"].iter().any(|end| name.ends_with(end))
        && [
            "INT",
            "UINT",
            "SIZE_",
            "PTRDIFF_",
            "SIG_ATOMIC_",
            "WCHAR_",
            "WINT_",
            "LONG_",
            "ULONG_",
            "LLONG_",
            "CHAR_",
        ]
        .iter()
        .any(|start| name.starts_with(start));
    let is_macro = is_limit
        || follows("_", |c| c == '_' || c.is_ascii_uppercase())
        || ["PRI", "SCN"].into_iter().any(|it| follows(it, |c| c.is_ascii_lowercase() || c == 'X'))
        || ["FP_", "LES_"].into_iter().any(|it| follows(it, |c| c.is_ascii_uppercase()));
    let hides = || {
        called.contains(name)
            || is_called_math(name)
            || name.starts_with("les_")
            || name.ends_with("_t")
    };
    everywhere.contains(name)
        || is_macro
        || reach != Reach::Member && hides()
        || reach == Reach::File
            && (is_standard_function(name) || posix.contains(name) || name.starts_with('_'))
}
