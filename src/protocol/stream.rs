//! Moves the body of a message in constant memory, with the cipher on a thread of its own.
//!
//! Reading and writing cost about as much as the cipher, so overlapping them nearly doubles the speed.
//! They stay on the caller's thread, whose streams therefore need not be `Send`.

use std::io::{self, Read, Write};
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::thread;

use zeroize::Zeroizing;

use crate::base::{Control, Error, Result};

/// The size of age's chunks.
pub(super) const CHUNK: usize = 64 << 10;

/// The size of the blocks that pass between the threads.
const BLOCK: usize = 4 * CHUNK;

/// Blocks read ahead of the cipher, and blocks that may wait to be written.
const DEPTH: usize = 4;

/// A stream no longer than this is over before a second thread would pay.
const SHORT: usize = CHUNK;

type Block = Zeroizing<Vec<u8>>;

/// Copies all of `input`, and returns its length.
pub(super) fn copy(
    mut input: impl Read,
    read_error: impl Fn(io::Error) -> Error,
    mut output: impl Write,
    control: &Control,
) -> Result<u64> {
    let mut buffer = Zeroizing::new(vec![0; CHUNK]);
    let mut total = 0;
    loop {
        control.check()?;
        let length = read_some(&mut input, &mut buffer).map_err(&read_error)?;
        if length == 0 {
            return Ok(total);
        }
        output.write_all(&buffer[..length])?;
        total += length as u64;
        control.report("bytes", total, None);
    }
}

pub(super) fn read_some(input: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match input.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

/// Runs `cipher` from `input` to `output`, and flushes. An error in reading reaches `cipher` as it is.
pub(super) fn overlapped(
    mut input: impl Read,
    mut output: impl Write,
    control: &Control,
    cipher: impl FnOnce(&mut dyn Read, &mut dyn Write) -> Result<u64> + Send,
) -> Result<u64> {
    let mut start = Zeroizing::new(Vec::with_capacity(SHORT));
    let failure = input.by_ref().take(SHORT as u64).read_to_end(&mut start).err();
    let length = if start.len() < SHORT {
        cipher(&mut start.chain(End(failure)), &mut output)?
    } else if control.threads() == 1 {
        cipher(&mut start.chain(input), &mut output)?
    } else {
        serve(&mut start.chain(input), &mut output, cipher)?
    };
    output.flush()?;
    Ok(length)
}

/// The end of a stream, or the failure that cut it short.
struct End(Option<io::Error>);

impl Read for End {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

/// What the cipher's thread asks of the caller's.
enum Request {
    Fill(Block),
    Write(Block),
}

fn serve(
    mut input: &mut dyn Read,
    output: &mut dyn Write,
    cipher: impl FnOnce(&mut dyn Read, &mut dyn Write) -> Result<u64> + Send,
) -> Result<u64> {
    thread::scope(|scope| {
        // Returning early drops our ends of the channels, which makes the cipher's thread fail and end.
        let (ask, requests) = sync_channel(2 * DEPTH);
        let ((give, filled), (recycle, spare)) = (channel(), channel());
        let worker = thread::Builder::new().spawn_scoped(scope, move || {
            let new = || Zeroizing::new(vec![0; BLOCK]);
            (1..DEPTH).try_for_each(|_| ask.send(Request::Fill(new())).map_err(gone))?;
            let mut source = Source { ask: ask.clone(), filled, block: new(), unread: 0..0 };
            let mut sink = Sink { ask, spare, block: None };
            let length = cipher(&mut source, &mut sink)?;
            sink.flush()?;
            Ok(length)
        })?;
        let mut ended = false;
        for request in requests {
            match request {
                Request::Fill(mut block) => {
                    // A terminal would wait for more if it were read again after its end.
                    let length = if ended { Ok(0) } else { read_some(&mut input, &mut block) };
                    ended = !matches!(length, Ok(1..));
                    let _ = give.send((block, length));
                }
                Request::Write(block) => {
                    output.write_all(&block)?;
                    let _ = recycle.send(block);
                }
            }
        }
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn gone(_: impl Sized) -> io::Error {
    io::Error::other("the stream was abandoned")
}

struct Source {
    ask: SyncSender<Request>,
    filled: Receiver<(Block, io::Result<usize>)>,
    block: Block,
    unread: std::ops::Range<usize>,
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() {
            self.ask.send(Request::Fill(std::mem::take(&mut self.block))).map_err(gone)?;
            let (block, length) = self.filled.recv().map_err(gone)?;
            self.block = block;
            self.unread = 0..length?;
        }
        let length = (&self.block[self.unread.clone()]).read(buffer)?;
        self.unread.start += length;
        Ok(length)
    }
}

struct Sink {
    ask: SyncSender<Request>,
    spare: Receiver<Block>,
    block: Option<Block>,
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let block = self.block.get_or_insert_with(|| {
            let mut block = self.spare.try_recv().unwrap_or_else(|_| Vec::with_capacity(BLOCK).into());
            block.clear();
            block
        });
        let length = bytes.len().min(BLOCK - block.len());
        block.extend_from_slice(&bytes[..length]);
        if block.len() == BLOCK {
            self.flush()?;
        }
        Ok(length)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.block.take().map_or(Ok(()), |block| self.ask.send(Request::Write(block)).map_err(gone))
    }
}
