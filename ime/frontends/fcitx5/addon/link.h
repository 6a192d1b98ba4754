// The connection to the daemon, which docs/daemon.md describes.
//
// Every key of the desktop passes through Fcitx5's one thread, so nothing here blocks but `wait`,
// and that briefly. Requests queue and go out one at a time. If the daemon dies, another is
// started and resumes the sessions. If none answers in time, the link is down: requests fail at
// once until one does.
#pragma once

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <deque>
#include <functional>
#include <memory>

#include <fcitx-utils/event.h>
#include <fcitx-utils/misc.h>

#include "json.h"

namespace yinzi {

// In microseconds, as Fcitx5's clock counts.
constexpr uint64_t millisecond = 1000, second = 1000 * millisecond;

inline uint64_t now() { return fcitx::now(CLOCK_MONOTONIC); }

// Runs a command, given as an array of words, and does not wait for it.
inline void start(const Json &words) {
    std::vector<std::string> command;
    for (const Json &word : words.items) command.push_back(word.text);
    if (!command.empty()) fcitx::startProcess(command, "/");
}

// A timer that can be set again and again, and fires once each time.
// Fcitx5 closes its input contexts after its loop has ended, and the loop then throws when asked.
class Timer {
public:
    Timer(fcitx::EventLoop &loop, std::function<void()> action)
        : loop_(loop), action_(std::move(action)) {}

    void after(uint64_t delay) try {
        if (!source_) {
            source_ = loop_.addTimeEvent(CLOCK_MONOTONIC, now() + delay, millisecond,
                                         [this](fcitx::EventSourceTime *, uint64_t) {
                                             action_();
                                             return true;
                                         });
        }
        source_->setTime(now() + delay);
        source_->setOneShot();
    } catch (const fcitx::EventLoopException &) {
    }

    void cancel() try {
        if (source_) source_->setEnabled(false);
    } catch (const fcitx::EventLoopException &) {
    }

private:
    fcitx::EventLoop &loop_;
    std::function<void()> action_;
    std::unique_ptr<fcitx::EventSourceTime> source_;
};

// A session of the daemon's, with what another daemon needs to resume it.
struct Session {
    std::string scheme;
    std::function<void()> onLost; // the composition could not be resumed
    std::string state;
    long number = 0;
    unsigned connection = 0; // the one on which `number` holds

    void forget() {
        state.clear();
        connection = 0;
    }
};

// A call on a session, and who gets its answer.
struct Request {
    std::shared_ptr<Session> session;
    std::string method;
    std::function<std::string()> members; // asked for when the request goes out
    std::function<void(const Json *view, const std::string &fault)> done;
    bool repeated = false;
};

// The socket and the queue of requests, which all fields share.
class Link {
public:
    Link(fcitx::EventLoop &loop, const Json &setup)
        : loop_(loop), setup_(setup), retry_(loop, [this] { advance(); }),
          deadline_(loop, [this] { giveUp(); }) {
        exit_ = loop.addExitEvent([this](fcitx::EventSource *) { return ended_ = true; });
        startDaemon(); // which also replaces one that an older install left running
    }
    ~Link() {
        readable_.reset();
        disconnect();
    }

    void call(Request request) {
        if (ended_) return;
        if (down_) {
            startDaemon();
            advance();
            return fail(request, setup_["silent"].text);
        }
        if (queue_.empty()) {
            busySince_ = now();
            restartDeadline();
        }
        queue_.push_back(std::move(request));
        advance();
    }

    // Until all is answered, or the queue has been waiting for `wait_ms`.
    void wait() {
        const uint64_t end = busySince_ + setup_["wait_ms"].number * millisecond;
        for (uint64_t time; !queue_.empty() && socket_ >= 0 && (time = now()) < end;) {
            pollfd readable{socket_, POLLIN, 0};
            if (poll(&readable, 1, (end - time) / millisecond + 1) > 0) receive();
        }
    }

private:
    enum class Awaited { nothing, hello, open, request };
    enum Error { unknownMethod = -32601, overLimit = 4, cannotResume = 6 };
    static constexpr uint64_t retryInterval = 25 * millisecond, timeToStart = 30 * second;

    static void fail(const Request &request, const std::string &fault) {
        if (request.done) request.done(nullptr, fault);
    }

    bool isOpen(const Session &session) const {
        return socket_ >= 0 && session.connection == connections_;
    }

    void restartDeadline() { deadline_.after(setup_["timeout_ms"].number * millisecond); }

    Request takeFirst() {
        Request request = std::move(queue_.front());
        queue_.pop_front();
        queue_.empty() ? deadline_.cancel() : restartDeadline();
        return request;
    }

    // Sends whatever is due next.
    void advance() {
        if (awaited_ != Awaited::nothing) return;
        while (!queue_.empty() && queue_.front().method == "close" &&
               !isOpen(*queue_.front().session)) {
            takeFirst();
        }
        if (queue_.empty() && !down_) return;
        if (socket_ < 0) {
            if (connect()) return send(Awaited::hello, "hello", numberMember("protocol", 1));
            if (!down_) startDaemon();
            if (now() < startedAt_ + timeToStart) retry_.after(retryInterval);
            return;
        }
        const Request &request = queue_.front();
        const Session &session = *request.session;
        if (!isOpen(session)) {
            const auto from = session.state.empty() ? textMember("scheme", session.scheme)
                                                    : textMember("state", session.state);
            return send(Awaited::open, "open", from + flagMember("resumable", true));
        }
        send(Awaited::request, request.method,
             numberMember("session", session.number) + flagMember("repeated", request.repeated) +
                 (request.members ? request.members() : ""));
    }

    bool connect() {
        sockaddr_un address{};
        address.sun_family = AF_UNIX;
        setup_["socket"].text.copy(address.sun_path, sizeof address.sun_path - 1);
        socket_ = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
        if (::connect(socket_, reinterpret_cast<sockaddr *>(&address), sizeof address) != 0 ||
            !peerIsThisUser()) {
            disconnect();
            return false;
        }
        ++connections_;
        readable_.reset();
        readable_ = loop_.addIOEvent(socket_, fcitx::IOEventFlag::In,
                                     [this](fcitx::EventSourceIO *, int, fcitx::IOEventFlags) {
                                         receive();
                                         return true;
                                     });
        return true;
    }

    bool peerIsThisUser() const {
#ifdef __linux__
        ucred peer{};
        socklen_t size = sizeof peer;
        return !getsockopt(socket_, SOL_SOCKET, SO_PEERCRED, &peer, &size) && peer.uid == geteuid();
#else
        uid_t user;
        gid_t group;
        return !getpeereid(socket_, &user, &group) && user == geteuid();
#endif
    }

    void disconnect() {
        if (readable_) readable_->setEnabled(false); // not destroyed, as it may be our caller
        if (socket_ >= 0) close(socket_);
        socket_ = -1;
        awaited_ = Awaited::nothing;
        received_.clear();
    }

    void reconnect() {
        disconnect();
        retry_.after(retryInterval);
    }

    // At once if the last daemon had been of use, and otherwise only after it has had its time.
    void startDaemon() {
        if (!served_ && startedAt_ && now() < startedAt_ + timeToStart) return;
        served_ = false;
        startedAt_ = now();
        start(setup_["command"]);
    }

    // One request is far smaller than the socket's buffer, so it goes whole or not at all.
    void send(Awaited awaited, const std::string &method, const std::string &members) {
        const std::string line = R"({"jsonrpc":"2.0","id":1)" + textMember("method", method) +
                                 member("params", "{" + members.substr(1) + "}") + "}\n";
        awaited_ = awaited;
        const auto sent = ::send(socket_, line.data(), line.size(), MSG_NOSIGNAL);
        if (sent != static_cast<ssize_t>(line.size())) reconnect();
    }

    void receive() {
        char buffer[16 * 1024];
        const auto size = recv(socket_, buffer, sizeof buffer, 0);
        if (size < 0 && (errno == EAGAIN || errno == EINTR)) return;
        if (size <= 0) {
            // The daemon may have learned from the request before it died.
            if (awaited_ == Awaited::request) queue_.front().repeated = true;
            return reconnect();
        }
        received_.append(buffer, size);
        if (received_.back() != '\n') return;
        Json reply;
        try {
            reply = JsonReader::read(received_);
        } catch (const std::logic_error &) {
            return reconnect();
        }
        received_.clear();
        handle(reply["result"], reply["error"]);
    }

    void handle(const Json &result, const Json &error) {
        const Awaited awaited = awaited_;
        const long code = error["code"].number;
        awaited_ = Awaited::nothing;
        if (awaited == Awaited::nothing) return reconnect();
        if (code == unknownMethod || (code && awaited == Awaited::hello)) {
            if (!down_) startDaemon(); // this one is of another release
            disconnect();
            return retry_.after(down_ ? second : retryInterval);
        }
        if (awaited == Awaited::hello) {
            down_ = false;
            return advance();
        }
        const auto session = queue_.front().session;
        // Too many sessions: all end with the connection, and those in use are resumed.
        if (code == overLimit && awaited == Awaited::open) return reconnect();
        if (code == cannotResume) {
            session->forget();
            session->onLost();
        } else if (code) {
            fail(takeFirst(), error["message"].text);
        } else if (awaited == Awaited::open) {
            session->number = result["session"].number;
            session->connection = connections_;
        } else {
            served_ = true;
            session->state = result["state"].text;
            if (const Request request = takeFirst(); request.done) request.done(&result, "");
        }
        advance();
    }

    void giveUp() {
        down_ = true;
        reconnect();
        startDaemon();
        while (!queue_.empty()) fail(takeFirst(), setup_["silent"].text);
    }

    fcitx::EventLoop &loop_;
    const Json &setup_;
    Timer retry_, deadline_;
    std::unique_ptr<fcitx::EventSourceIO> readable_;
    std::unique_ptr<fcitx::EventSource> exit_;
    std::deque<Request> queue_;
    std::string received_;
    int socket_ = -1;
    unsigned connections_ = 0;
    Awaited awaited_ = Awaited::nothing;
    uint64_t busySince_ = 0, startedAt_ = 0;
    bool down_ = false, served_ = false, ended_ = false;
};

} // namespace yinzi
