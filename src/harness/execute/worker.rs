//! A worker process as the harness sees it: started, asked, watched, and killed when it overruns.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use super::protocol::{REPLY_MARK, Reply, Request, WORKER_FLAG};
use crate::Graph;
use crate::harness::record::{Limits, Outcome, Status};
use crate::harness::{Error, Result, os, wire};

/// How often the limits are looked at while a run lasts.
const WATCH_INTERVAL: Duration = Duration::from_millis(10);

/// The seconds that a run gets past its time limit, to hand in the best that it has.
fn grace(limit: f64) -> f64 {
    (limit / 20.0).clamp(1.0, 30.0)
}

pub(super) struct Worker {
    /// None once it has been waited for.
    child: Option<Child>,
    requests: BufWriter<ChildStdin>,
    replies: Receiver<Reply>,
    /// Its standard error.
    log: PathBuf,
}

impl Worker {
    pub fn start(threads: usize, scratch: &Path) -> Result<Self> {
        let log = scratch.join("stderr");
        fs::remove_file(&log).ok();
        let program = os::own_program().map_err(Error::io("find", Path::new("this program")))?;
        let mut command = Command::new(&program);
        command
            .args([WORKER_FLAG, &threads.to_string()])
            .env("RUST_BACKTRACE", "0");
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        command.stderr(File::create(&log).map_err(Error::io("write", &log))?);
        os::lead_own_group(&mut command);
        let mut child = command
            .spawn()
            .map_err(Error::io("start a worker from", &program))?;
        let (stdin, stdout) = child
            .stdin
            .take()
            .zip(child.stdout.take())
            .expect("both are piped");
        let (sender, replies) = mpsc::channel();
        std::thread::spawn(move || forward_replies(stdout, &sender));
        let requests = BufWriter::with_capacity(1 << 16, stdin);
        Ok(Self {
            child: Some(child),
            requests,
            replies,
            log,
        })
    }

    /// Has one run made, on `graph` if it is given and else on the graph before.
    pub fn ask(&mut self, graph: Option<&Graph>, request: &Request, limits: Limits) -> Reply {
        let sent = self.send(graph, request);
        let start = Instant::now();
        let mut reply = match sent {
            Ok(()) => self.watch(start, limits, matches!(request, Request::Call(_))),
            Err(_) => self.autopsy(start),
        };
        let outcome = &mut reply.outcome;
        if outcome.status == Status::Crashed {
            let last_words = self.last_words();
            let out_of_memory = [
                "memory allocation of",
                "memory is used up",
                "std::bad_alloc",
                "MemoryError",
            ];
            if out_of_memory.iter().any(|sign| last_words.contains(sign)) {
                outcome.status = Status::MemoryLimit;
            }
            if !last_words.is_empty() {
                outcome.note = format!("{}: {last_words}", outcome.note);
            }
            reply.spent = true;
        }
        reply
    }

    fn send(&mut self, graph: Option<&Graph>, request: &Request) -> io::Result<()> {
        let put = |out: &mut BufWriter<_>, request: &Request| {
            serde_json::to_writer(&mut *out, request)?;
            out.write_all(b"\n")
        };
        if let Some(graph) = graph {
            put(&mut self.requests, &Request::Graph)?;
            wire::write_graph(&mut self.requests, graph)?;
        }
        put(&mut self.requests, request)?;
        self.requests.flush()
    }

    fn watch(&mut self, start: Instant, limits: Limits, is_outside: bool) -> Reply {
        let id = self.child.as_ref().map_or(0, Child::id);
        let mut peak_mb: Option<f64> = None;
        loop {
            match self.replies.recv_timeout(WATCH_INTERVAL) {
                Ok(mut reply) => {
                    if is_outside {
                        // The system's own figure is that of a solver's largest process, not their sum.
                        let figures = [peak_mb, reply.outcome.peak_mb].into_iter().flatten();
                        reply.outcome.peak_mb = figures.reduce(f64::max);
                    }
                    return reply;
                }
                Err(RecvTimeoutError::Disconnected) => return self.autopsy(start),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let now = if is_outside {
                os::descendants_memory_mb(id)
            } else {
                os::memory_mb(id)
            };
            peak_mb = os::MEASURES_MEMORY.then(|| now.max(peak_mb.unwrap_or(0.0)));
            let so_far = Outcome {
                seconds: start.elapsed().as_secs_f64(),
                peak_mb,
                ..Outcome::default()
            };
            let hard = Limits {
                seconds: limits.seconds.map(|limit| limit + grace(limit)),
                ..limits
            };
            if let Some(status) = hard.exceeded_by(&so_far) {
                self.end();
                let note = "stopped by the harness".to_owned();
                return Reply {
                    spent: true,
                    ..Outcome {
                        status,
                        note,
                        ..so_far
                    }
                    .into()
                };
            }
        }
    }

    fn autopsy(&mut self, start: Instant) -> Reply {
        let status = self.end();
        let note = status.map_or_else(
            || "the worker ended".to_owned(),
            |status| status.to_string(),
        );
        Reply {
            outcome: Outcome {
                seconds: start.elapsed().as_secs_f64(),
                ..Outcome::failed(Status::Crashed, note)
            },
            spent: true,
            interrupted: status.is_some_and(os::was_stopped_from_outside),
        }
    }

    /// Ends the process and all that it started. One that is dying anyway keeps its own status.
    fn end(&mut self) -> Option<std::process::ExitStatus> {
        let mut child = self.child.take()?;
        os::kill_group(child.id());
        child.kill().ok();
        child.wait().ok()
    }

    /// The end of its standard error, on one line.
    fn last_words(&self) -> String {
        let mut tail = Vec::new();
        let read = File::open(&self.log).and_then(|mut file| {
            file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(400)))?;
            file.read_to_end(&mut tail)
        });
        let tail = read
            .map(|_| String::from_utf8_lossy(&tail))
            .unwrap_or_default();
        let lines = tail.lines().filter(|line| !line.contains("RUST_BACKTRACE"));
        lines
            .flat_map(str::split_whitespace)
            .collect::<Vec<_>>()
            .join(" ")
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.end();
    }
}

fn forward_replies(stdout: ChildStdout, replies: &Sender<Reply>) {
    for line in BufReader::new(stdout)
        .split(b'\n')
        .map_while(io::Result::ok)
    {
        let Some(mark) = memchr::memmem::rfind(&line, REPLY_MARK.as_bytes()) else {
            continue;
        };
        let reply = serde_json::from_slice(&line[mark + REPLY_MARK.len()..]);
        let garbled =
            |error| Outcome::failed(Status::Crashed, format!("a garbled reply: {error}")).into();
        if replies.send(reply.unwrap_or_else(garbled)).is_err() {
            return;
        }
    }
}
