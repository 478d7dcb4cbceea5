package load

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"banns/internal/base/problem"
	"banns/internal/data/read"
)

const blockBytes = 32 << 10

// input is a file whose SHA-256 is that of the very bytes that were parsed,
// however its reader jumps about. Blocks are hashed as they are first read in
// order, and a block that is read again must have the same checksum as before.
type input struct {
	ctx        context.Context
	name, path string
	file       *os.File
	opened     fs.FileInfo
	progress   func(done, total int64)

	mutex sync.Mutex
	hash  hash.Hash
	// hashed counts bytes, and checksums are by the offset of each block read.
	hashed    int64
	checksums map[int64]uint32
	// block is the last block of which only a part was asked for.
	block   []byte
	blockAt int64
}

func openInput(ctx context.Context, r Request, pin Pin) (*input, error) {
	name := pin.File
	path, err := r.Find(name)
	if err != nil {
		advice := "put it there, or name its folder with --data"
		if pin.URL != "" {
			advice = "run `banns fetch` to download it, or name its folder with --data"
		} else if r.Data.Source != "" {
			advice = fmt.Sprintf("get it from its source (%s), and %s",
				strings.Join(strings.Fields(r.Data.Source), " "), advice)
		}
		return nil, fmt.Errorf("the data file %s is missing: %v; %s", name, err, advice)
	}
	return openPath(ctx, name, path)
}

func openPath(ctx context.Context, name, path string) (_ *input, err error) {
	// Opening a pipe would wait for a writer.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is a folder, a pipe or a device; name an ordinary file", name)
	}
	in := &input{ctx: ctx, name: name, path: path, hash: sha256.New(), checksums: map[int64]uint32{}, blockAt: -1}
	in.file, err = os.Open(path)
	if err == nil {
		in.opened, err = in.file.Stat()
		if err == nil {
			return in, nil
		}
		in.file.Close()
	}
	return nil, fmt.Errorf("%s cannot be opened (%v); "+
		"check its permissions, and close any program that has locked it", name, problem.Reason(err))
}

func (in *input) forReading() read.File {
	return read.File{Name: in.name, Content: in, Size: in.opened.Size()}
}

// ReadAt implements [io.ReaderAt].
func (in *input) ReadAt(p []byte, offset int64) (n int, err error) {
	if offset < 0 {
		return 0, io.ErrUnexpectedEOF
	}
	in.mutex.Lock()
	defer in.mutex.Unlock()
	for n < len(p) {
		at := offset + int64(n)
		if at >= in.opened.Size() {
			return n, io.EOF
		}
		start := at - at%blockBytes
		// Whole blocks go straight into p, and a part of one through in.block.
		whole := (len(p) - n) / blockBytes * blockBytes
		if at == start && whole > 0 {
			got, err := in.readBlocks(p[n:n+whole], start)
			n += len(got)
			if err != nil {
				return n, err
			}
			continue
		}
		if in.blockAt != start {
			in.block, err = in.readBlocks(append(in.block[:0], make([]byte, blockBytes)...), start)
			if err != nil {
				in.blockAt = -1
				return n, err
			}
			in.blockAt = start
		}
		n += copy(p[n:], in.block[at-start:])
	}
	return n, nil
}

// readBlocks fills p, or as much as the file has, from the start of a block.
func (in *input) readBlocks(p []byte, start int64) ([]byte, error) {
	if err := in.ctx.Err(); err != nil {
		return nil, err
	}
	p = p[:min(int64(len(p)), in.opened.Size()-start)]
	if _, err := in.file.ReadAt(p, start); err == io.EOF {
		return nil, in.changed()
	} else if err != nil {
		return nil, problem.At(problem.Place{File: in.name}, "the file cannot be read (%v); "+
			"check its disk, or copy it again", problem.Reason(err))
	}
	for done := 0; done < len(p); done += blockBytes {
		block := p[done:min(len(p), done+blockBytes)]
		at := start + int64(done)
		sum := crc32.ChecksumIEEE(block)
		if before, seen := in.checksums[at]; seen && before != sum {
			return nil, in.changed()
		}
		in.checksums[at] = sum
		if at == in.hashed {
			in.hash.Write(block)
			in.hashed += int64(len(block))
		}
	}
	if in.progress != nil {
		in.progress(in.hashed, in.opened.Size())
	}
	return p, nil
}

func (in *input) changed() error {
	return problem.At(problem.Place{File: in.name}, "the file changed while it was being read; "+
		"build again when nothing is writing to it")
}

func (in *input) checkUnchanged() error {
	now, err := in.file.Stat()
	if err != nil || now.Size() != in.opened.Size() || !now.ModTime().Equal(in.opened.ModTime()) {
		return in.changed()
	}
	return nil
}

// finish hashes what the reader left out or took out of order.
func (in *input) finish() (File, error) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	buffer := make([]byte, min(8*blockBytes, in.opened.Size()-in.hashed))
	for in.hashed < in.opened.Size() {
		if _, err := in.readBlocks(buffer, in.hashed); err != nil {
			return File{}, err
		}
	}
	return File{in.name, in.path, hex.EncodeToString(in.hash.Sum(nil)), in.hashed}, in.checkUnchanged()
}
