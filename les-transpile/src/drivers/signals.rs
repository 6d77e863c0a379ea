//! Signals that end the command wait until its temporary files are gone, and reach the program
//! that it has started.
//!
//! With no [`Hold`] alive, such a signal has its usual effect at once. One that the process was
//! started to ignore, as under `nohup`, stays ignored.

use std::io;
use std::process::{Command, ExitStatus};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicI32, AtomicUsize};
use std::thread;
use std::time::{Duration, Instant};

static HOLDS: AtomicUsize = AtomicUsize::new(0);
/// The signal that waits for the last hold to end, or 0.
static PENDING: AtomicI32 = AtomicI32::new(0);
/// Who else gets the signals, as `kill` takes it: a process, a group if negative, or 0 for nobody.
static CHILD: AtomicI32 = AtomicI32::new(0);

/// Keeps the process alive until it is dropped. Make it before the temporary file.
pub(super) struct Hold(());

impl Hold {
    pub(super) fn new() -> Self {
        HOLDS.fetch_add(1, SeqCst);
        let hold = Hold(());
        if PENDING.load(SeqCst) != 0 {
            // New holds must not keep a dying process alive.
            drop(hold);
            loop {
                thread::park();
            }
        }
        hold
    }

    /// Runs a compiler, and whatever that starts, until they end or a signal ends them.
    pub(super) fn run_tool(&self, command: &mut Command) -> io::Result<ExitStatus> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        run(command, |id| -id)
    }

    /// Runs the user's program. It decides what a signal means: one that it survives is forgotten.
    pub(super) fn run_program(&self, command: &mut Command) -> io::Result<ExitStatus> {
        let status = run(command, |id| id)?;
        #[cfg(unix)]
        if std::os::unix::process::ExitStatusExt::signal(&status) != Some(PENDING.load(SeqCst)) {
            PENDING.store(0, SeqCst);
        }
        Ok(status)
    }

    /// Whether the process will end with this hold.
    pub(super) fn is_interrupted(&self) -> bool {
        PENDING.load(SeqCst) != 0
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        if HOLDS.fetch_sub(1, SeqCst) == 1 && self.is_interrupted() {
            system::end_by(PENDING.load(SeqCst));
        }
    }
}

fn run(command: &mut Command, addressee: fn(i32) -> i32) -> io::Result<ExitStatus> {
    system::end_with_parent(command);
    let mut child = command.spawn()?;
    let addressee = addressee(child.id() as i32);
    CHILD.store(addressee, SeqCst);
    if let early @ 1.. = PENDING.load(SeqCst) {
        system::send(addressee, early);
    }
    let status = child.wait();
    CHILD.store(0, SeqCst);
    status
}

/// Gives the other threads a moment to finish the files that they are writing. It allocates nothing.
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub(super) fn await_holds() {
    let started = Instant::now();
    while HOLDS.load(SeqCst) > 0 && started.elapsed() < Duration::from_secs(1) {
        thread::yield_now();
    }
}

pub(super) use system::install;

#[cfg(unix)]
#[allow(unsafe_code, reason = "std has no way to handle or send a signal")]
mod system {
    use std::ffi::c_void;
    use std::{mem, ptr};

    use libc::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ, siginfo_t};

    use super::{CHILD, Command, HOLDS, PENDING, SeqCst};

    pub(crate) fn install() {
        for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ] {
            // SAFETY: All zeros is a valid `sigaction`. The handler touches only atomics, and calls
            // only functions that POSIX allows in a handler.
            unsafe {
                let mut action: libc::sigaction = mem::zeroed();
                libc::sigaction(signal, ptr::null(), &raw mut action);
                if action.sa_sigaction == libc::SIG_DFL {
                    action.sa_sigaction = handle as *const () as usize;
                    action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
                    libc::sigaction(signal, &raw const action, ptr::null_mut());
                }
            }
        }
    }

    extern "C" fn handle(signal: i32, info: *mut siginfo_t, _: *mut c_void) {
        // The write that passed the limit on a file's size fails, and is reported as any other.
        if signal == SIGXFSZ {
            return;
        }
        PENDING.store(signal, SeqCst);
        // SAFETY: Under `SA_SIGINFO`, the kernel passes a valid record.
        let is_from_terminal = unsafe { (*info).si_pid() } == 0;
        match CHILD.load(SeqCst) {
            0 if HOLDS.load(SeqCst) == 0 => end_by(signal),
            0 => {}
            // A terminal's keys reach all of our group.
            1.. if is_from_terminal && signal != SIGHUP => {}
            child => send(child, signal),
        }
    }

    pub(super) fn send(addressee: i32, signal: i32) {
        // SAFETY: This touches no memory.
        unsafe { libc::kill(addressee, signal) };
    }

    /// Dies of the signal, rather than with an exit code, so that a shell's loop stops too.
    pub(super) fn end_by(signal: i32) {
        // SAFETY: These touch no memory.
        unsafe {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }

    /// `SIGKILL` cannot be passed on, but Linux can send it for us.
    pub(super) fn end_with_parent(command: &mut Command) {
        #[cfg(target_os = "linux")]
        // SAFETY: The closure makes one system call, and neither allocates nor locks.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(command, || {
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                Ok(())
            });
        }
        let _ = command;
    }
}

/// A console's Ctrl-C reaches every process that is attached to it.
#[cfg(not(unix))]
mod system {
    pub(crate) fn install() {}
    pub(super) fn send(_: i32, _: i32) {}
    pub(super) fn end_by(_: i32) {}
    pub(super) fn end_with_parent(_: &mut super::Command) {}
}
