#pragma once

#include <map>
#include <memory>
#include <string>

namespace httplib {
class Client;
}

namespace shadelab {

/// A shadelab server, as its client sees it. For one thread at a time.
class Remote {
public:
    /// `url` may end in the path under which a proxy serves it.
    Remote(const std::string& url, const std::string& token);
    ~Remote();

    using Headers = std::multimap<std::string, std::string>;

    /// Gives the answer's body, or throws its `Problem`. Once the server has answered at all, a request that finds it
    /// away or busy is repeated for a minute, so each must be harmless to repeat.
    std::string ask(const std::string& method, const std::string& path, const std::string& body = "",
                    const Headers& headers = {});

private:
    std::string askOnce(const std::string& method, const std::string& path, const std::string& body,
                        const Headers& headers);

    std::string origin_;
    std::string prefix_;
    std::unique_ptr<httplib::Client> client_;
    bool reached_ = false;
};

}  // namespace shadelab
