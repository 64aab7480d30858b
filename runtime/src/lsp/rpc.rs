//! The messages of JSON-RPC.

use alloc::string::String;

use serde_json::{Value, json};

pub(super) enum Message {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// To a request of the server's, which makes none.
    Response,
    Bad {
        id: Value,
        refusal: Refusal,
    },
}

pub(super) struct Refusal {
    code: Code,
    pub message: String,
}

#[derive(Clone, Copy)]
pub(super) enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestCancelled = -32800,
    RequestFailed = -32803,
}

pub(super) type Answer<T = Value> = Result<T, Refusal>;

impl Code {
    pub fn because(self, message: impl Into<String>) -> Refusal {
        Refusal { code: self, message: message.into() }
    }
}

impl Message {
    pub fn of(body: Value) -> Message {
        let invalid = |id, why| Message::Bad { id, refusal: Code::InvalidRequest.because(why) };
        let Value::Object(mut body) = body else {
            return invalid(Value::Null, "a message must be an object");
        };
        let params = body.remove("params").unwrap_or_default();
        match (body.remove("id"), body.remove("method")) {
            (_, None) if body.contains_key("result") || body.contains_key("error") => {
                Message::Response
            }
            (Some(id), _) if !id.is_number() && !id.is_string() => {
                invalid(Value::Null, "an id must be a number or a string")
            }
            (Some(id), Some(Value::String(method))) => Message::Request { id, method, params },
            (None, Some(Value::String(method))) => Message::Notification { method, params },
            (id, _) => invalid(id.unwrap_or_default(), "a message must name its method"),
        }
    }

    pub fn unreadable(why: impl Into<String>) -> Message {
        Message::Bad { id: Value::Null, refusal: Code::ParseError.because(why) }
    }

    /// Its parameters, if it is a notification with this method.
    pub fn notifies(&self, wanted: &str) -> Option<&Value> {
        match self {
            Message::Notification { method, params } if method == wanted => Some(params),
            _ => None,
        }
    }
}

pub(super) fn response(id: &Value, answer: Answer) -> Value {
    let mut response = json!({ "jsonrpc": "2.0", "id": id });
    match answer {
        Ok(result) => response["result"] = result,
        Err(Refusal { code, message }) => {
            response["error"] = json!({ "code": code as i32, "message": message });
        }
    }
    response
}

pub(super) fn notification(method: &str, params: &Value) -> Value {
    json!({ "jsonrpc": "2.0", "method": method, "params": params })
}
