//! The style of the examples, and `pleach-demo format`.

use crate::demo::demo;
use std::fs;
use std::path::{Path, PathBuf};

#[track_caller]
fn formats(language: &str, width: &str, text: &str, expected: &str) {
    let outcome = demo(&["format", language, "--width", width, "-"], text);
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), (expected, ""));
}

#[test]
fn java_has_its_usual_style() {
    let text = "package a.b;import c.*;@D class E<T> extends F{int[]g={1,2};// h
<K>T i(K j)throws L{for(int k=0;k<1;k++){if(!j.m(-k))return(T)n[k];else o(x->y);}}}\n";
    let expected = "\
package a.b;

import c.*;

@D
class E<T> extends F {
    int[] g = { 1, 2 }; // h

    <K> T i(K j) throws L {
        for (int k = 0; k < 1; k++) {
            if (!j.m(-k)) return (T) n[k];
            else o(x -> y);
        }
    }
}
";
    formats("java", "100", text, expected);
}

#[test]
fn lua_has_its_usual_style() {
    let text =
        "local function a(b,...)if not b then return{c=1,[2]=#d}else e:f(-b..'')end end --g\n";
    let expected = "\
local function a(b, ...)
    if not b then
        return { c = 1, [2] = #d }
    else
        e:f(-b .. '')
    end
end --g
";
    formats("lua", "100", text, expected);
}

#[test]
fn data_has_its_usual_style() {
    let json = "{\n    \"a\": [1, 2.0],\n    \"b\": {}\n}\n";
    formats("json", "20", "{\"a\":[1,2.0],\"b\":{ }}\n", json);
    formats("json5", "100", "{a:'b',// c\nd:+1,}\n", "{\n    a: 'b', // c\n    d: +1,\n}\n");
    let toml = "a.b = [1, 2] # c\n\n[d.e]\nf = { g = 'h' }\n";
    formats("toml", "100", "a . b=[ 1,2 ]# c\n\n\n  [ d.e ]\nf={g='h'}\n", toml);
}

fn file(name: &str, bytes: &[u8]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("formatting").join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let path = folder.join("file.lua");
    fs::write(&path, bytes).unwrap();
    path
}

fn status(flag: &str, path: &Path) -> Option<i32> {
    demo(&["format", "lua", flag, path.to_str().unwrap()], "").status
}

#[test]
fn check_changes_nothing_and_fails_until_the_file_is_written() {
    let path = file("check", b"a=1\n");
    assert_eq!(status("--check", &path), Some(1));
    assert_eq!(fs::read(&path).unwrap(), b"a=1\n");
    assert_eq!(status("--write", &path), Some(0));
    assert_eq!(status("--check", &path), Some(0));
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[test]
fn write_keeps_the_encoding_and_the_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let path = file("write", &encode("\u{feff}a='é' b=2\r\n"));
        assert_eq!(status("--write", &path), Some(0));
        assert_eq!(fs::read(&path).unwrap(), encode("\u{feff}a = 'é'\r\nb = 2\r\n"));
    }
}

#[test]
fn a_file_that_does_not_parse_is_left_alone() {
    let path = file("broken", b"a==1\n");
    assert_eq!(status("--write", &path), Some(1));
    assert_eq!(fs::read(&path).unwrap(), b"a==1\n");
}
